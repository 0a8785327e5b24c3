package org.eegflow.methods.internal.cut;

import java.util.Map;

/** An event; its onset is in seconds from the recording's first sample. */
public record Marker(double onset, double duration, String text, Map<String, String> attributes) {}
