package org.eegflow.recordings;

/** A stretch without a gap, in seconds from the first sample. */
public record Segment(double start, double duration) {}
