package org.eegflow.methods;

/** A loaded {@link WindowStepMethod}. Safe for many threads; never changes its input. */
public interface WindowStep {
  WindowShape output();

  /** Transforms a finite window, {@code [channel][sample]}, as if it were a recording's first. */
  float[][] apply(float[][] window);

  /**
   * True if the result depends on earlier windows of the recording; callers then use {@link #next}.
   */
  default boolean remembers() {
    return false;
  }

  /** Transforms the next window of a recording. Its first window gets {@link State#EMPTY}. */
  default Result next(float[][] window, State memory) {
    return new Result(apply(window), memory);
  }

  /** A transformed window and the memory to pass with the one after it. */
  record Result(float[][] window, State memory) {}
}
