package org.eegflow.methods.internal.nonlinear;

/**
 * Chooses an embedding delay (Fraser and Swinney, 1986): the first t at which the mutual
 * information of xᵢ and xᵢ₊ₜ, over equal bins from minimum to maximum, has I(t) ≤ I(t + 1).
 */
final class DelaySearch {
  private DelaySearch() {}

  /** Gives {@code longest} if the information falls all the way. The series is not flat. */
  static int delay(RankedSeries series, int bins, int longest) {
    double lowest = series.value(0);
    double range = series.value(series.length() - 1) - lowest;
    int[] symbols = new int[series.length()];
    for (int t = 0; t < symbols.length; t++) {
      symbols[t] = Math.min(bins - 1, (int) ((series.samples()[t] - lowest) * bins / range));
    }
    double information = information(symbols, bins, 1);
    for (int delay = 1; delay < longest; delay++) {
      double next = information(symbols, bins, delay + 1);
      if (information <= next) {
        return delay;
      }
      information = next;
    }
    return longest;
  }

  private static double information(int[] symbols, int bins, int delay) {
    int pairs = symbols.length - delay;
    int[] joint = new int[bins * bins];
    for (int t = 0; t < pairs; t++) {
      joint[symbols[t] * bins + symbols[t + delay]]++;
    }
    int[] earlier = new int[bins];
    int[] later = new int[bins];
    for (int i = 0; i < bins; i++) {
      for (int j = 0; j < bins; j++) {
        earlier[i] += joint[i * bins + j];
        later[j] += joint[i * bins + j];
      }
    }
    return Math.log(pairs)
        + (countsTimesLogs(joint) - countsTimesLogs(earlier) - countsTimesLogs(later)) / pairs;
  }

  private static double countsTimesLogs(int[] counts) {
    double sum = 0;
    for (int count : counts) {
      if (count > 1) {
        sum += count * Math.log(count);
      }
    }
    return sum;
  }
}
