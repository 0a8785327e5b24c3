package org.eegflow.recordings;

/**
 * The next samples of one segment, {@code [channel][sample]}. Each channel is at its own rate, so
 * rows may differ in length. A missing sample is NaN. The arrays belong to the caller.
 */
public record Chunk(int segment, float[][] samples) {}
