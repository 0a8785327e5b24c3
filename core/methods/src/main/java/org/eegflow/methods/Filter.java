package org.eegflow.methods;

/**
 * Filters one segment of one recording. Its output never depends on how the input is divided into
 * pushes, and output sample i lies i / rate seconds after the segment's start.
 */
public interface Filter {
  SignalShape output();

  /**
   * The output that these finite samples complete, {@code [channel][sample]}; leaves them alone.
   */
  float[][] push(float[][] samples);

  /** The output still held back when the segment ends. */
  default float[][] flush() {
    return new float[output().channels().size()][0];
  }

  /** Seconds that output is held back to compensate for the filter's delay. */
  default double latency() {
    return 0;
  }

  /** A copy of what the filter remembers; later pushes must not change it. */
  default State save() {
    return State.EMPTY;
  }

  /** Makes a newly opened filter go on where {@link #save} was called. */
  default void restore(State saved) {}
}
