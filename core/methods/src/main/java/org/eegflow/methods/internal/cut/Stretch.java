package org.eegflow.methods.internal.cut;

/** Time under one label, in seconds from the recording's first sample; the end may be infinite. */
public record Stretch(double start, double end, String label) {}
