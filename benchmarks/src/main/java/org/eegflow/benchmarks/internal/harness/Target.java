package org.eegflow.benchmarks.internal.harness;

/** The bound that a figure should keep. */
public record Target(double bound, boolean upper) {
  public static Target atLeast(double bound) {
    return new Target(bound, false);
  }

  public static Target atMost(double bound) {
    return new Target(bound, true);
  }

  boolean isMetBy(double value) {
    return upper ? value <= bound : value >= bound;
  }
}
