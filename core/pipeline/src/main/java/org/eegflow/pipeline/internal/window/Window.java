package org.eegflow.pipeline.internal.window;

/** A window's samples, {@code [channel][sample]}; each row is empty if it has a problem. */
public record Window(WindowInfo info, float[][] samples) {}
