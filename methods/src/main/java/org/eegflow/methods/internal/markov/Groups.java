package org.eegflow.methods.internal.markov;

import java.util.Arrays;

/**
 * The times of a series, grouped by its value.
 *
 * @param times ascending within each group
 * @param starts where each group that is not empty begins in {@code times}, then the end
 */
record Groups(int[] times, int[] starts) {
  /** Each time is stored multiplied by {@code stride}. */
  static Groups of(int[] series, int values, int stride) {
    int[] next = new int[values + 1];
    for (int value : series) {
      next[value + 1]++;
    }
    int[] starts = new int[values + 1];
    int groups = 0;
    for (int value = 0; value < values; value++) {
      next[value + 1] += next[value];
      if (next[value + 1] > next[value]) {
        starts[++groups] = next[value + 1];
      }
    }
    int[] times = new int[series.length];
    for (int time = 0; time < series.length; time++) {
      times[next[series[time]]++] = time * stride;
    }
    return new Groups(times, Arrays.copyOf(starts, groups + 1));
  }

  int count() {
    return starts.length - 1;
  }
}
