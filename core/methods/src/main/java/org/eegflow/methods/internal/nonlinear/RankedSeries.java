package org.eegflow.methods.internal.nonlinear;

import org.eegflow.methods.internal.features.Series;

/**
 * A series with its samples ranked by value.
 *
 * @param times the time of each rank
 * @param ranks the rank of each time
 * @param deviation the population standard deviation
 */
record RankedSeries(float[] samples, int[] times, int[] ranks, double deviation) {
  static RankedSeries of(float[] samples) {
    int count = samples.length;
    int[] keys = new int[count];
    int[] times = new int[count];
    for (int t = 0; t < count; t++) {
      int bits = Float.floatToRawIntBits(samples[t]);
      // As unsigned numbers, these keys are in the order of the floats.
      keys[t] = bits ^ ((bits >> 31) | Integer.MIN_VALUE);
      times[t] = t;
    }
    int[] spare = new int[count];
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      sortByByte(keys, shift, times, spare);
      int[] sorted = spare;
      spare = times;
      times = sorted;
    }
    for (int rank = 0; rank < count; rank++) {
      spare[times[rank]] = rank;
    }
    return new RankedSeries(samples, times, spare, Series.deviation(samples));
  }

  /** One pass of a radix sort. */
  private static void sortByByte(int[] keys, int shift, int[] times, int[] sorted) {
    int[] starts = new int[257];
    for (int key : keys) {
      starts[((key >>> shift) & 0xff) + 1]++;
    }
    for (int i = 1; i < starts.length; i++) {
      starts[i] += starts[i - 1];
    }
    for (int time : times) {
      sorted[starts[(keys[time] >>> shift) & 0xff]++] = time;
    }
  }

  int length() {
    return samples.length;
  }

  /** The sample of a rank. */
  double value(int rank) {
    return samples[times[rank]];
  }
}
