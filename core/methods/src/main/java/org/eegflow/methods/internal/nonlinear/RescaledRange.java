package org.eegflow.methods.internal.nonlinear;

import org.eegflow.methods.internal.features.Series;

/**
 * The Hurst exponent: the least-squares slope of ln(mean R/S) on ln n, over segments of length n =
 * N, N/2, N/4, … that do not overlap. R is the range of a segment's summed deviations and S its
 * standard deviation. Flat segments are left out.
 */
final class RescaledRange {
  private RescaledRange() {}

  /** Gives 0 if fewer than two lengths have a segment that varies. */
  static double hurst(float[] samples, int shortest) {
    int points = 0;
    double sumX = 0;
    double sumY = 0;
    double sumXx = 0;
    double sumXy = 0;
    for (int length = samples.length; length >= shortest; length /= 2) {
      double sum = 0;
      int segments = 0;
      for (int start = 0; start + length <= samples.length; start += length) {
        double ratio = of(samples, start, length);
        sum += ratio;
        segments += ratio > 0 ? 1 : 0;
      }
      if (segments > 0) {
        double x = Math.log(length);
        double y = Math.log(sum / segments);
        points++;
        sumX += x;
        sumY += y;
        sumXx += x * x;
        sumXy += x * y;
      }
    }
    return points < 2 ? 0 : (points * sumXy - sumX * sumY) / (points * sumXx - sumX * sumX);
  }

  private static double of(float[] samples, int start, int length) {
    double total = 0;
    for (int t = start; t < start + length; t++) {
      total += samples[t];
    }
    double mean = total / length;
    double walk = 0;
    double highest = 0;
    double lowest = 0;
    double squares = 0;
    for (int t = start; t < start + length; t++) {
      double deviation = samples[t] - mean;
      walk += deviation;
      highest = Math.max(highest, walk);
      lowest = Math.min(lowest, walk);
      squares += deviation * deviation;
    }
    return Series.ratio(highest - lowest, Math.sqrt(squares / length));
  }
}
