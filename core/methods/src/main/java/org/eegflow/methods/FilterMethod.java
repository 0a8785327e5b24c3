package org.eegflow.methods;

/** A step of {@code preprocess}: works on the continuous signal and learns nothing. */
public interface FilterMethod extends Method {
  /** A filter at the start of a segment. */
  Filter open(Settings settings, SignalShape input);

  /** True if the output has one rate whatever the input's, so that a model takes any rate. */
  default boolean fixesRate() {
    return false;
  }
}
