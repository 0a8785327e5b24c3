package org.eegflow.pipeline.internal.window;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The channels and rate in Hz of a stream of samples, and its label if it has one throughout. */
public record Source(
    String recording,
    @Nullable String subject,
    @Nullable String label,
    List<String> channels,
    double rate) {}
