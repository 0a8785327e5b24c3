package org.eegflow.methods.internal.filter;

import org.eegflow.methods.Settings;

/** A filter method that says what it removes, so that a change in that alone is not reported. */
public interface RemovingFilter {
  /** Whether it leaves a fifth of the amplitude at most; 0 Hz is the offset. */
  default boolean removes(Settings settings, double hertz) {
    return false;
  }

  /** Whether a signal that is added to every channel leaves its output unchanged. */
  default boolean removesReference() {
    return false;
  }
}
