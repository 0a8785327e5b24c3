package org.eegflow.benchmarks.internal.stream;

import java.util.Arrays;

/** The seconds from each window's last sample to its prediction. */
final class Latencies {
  private final double[] sorted;

  Latencies(double[] seconds) {
    sorted = Arrays.stream(seconds).sorted().toArray();
  }

  int count() {
    return sorted.length;
  }

  /** By nearest rank. */
  double percentile(int percent) {
    return sorted[(int) Math.ceil(sorted.length * (percent / 100.0)) - 1];
  }
}
