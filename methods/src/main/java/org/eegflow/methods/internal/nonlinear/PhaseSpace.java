package org.eegflow.methods.internal.nonlinear;

import java.util.Arrays;
import org.eegflow.methods.internal.linear.Matrices;

/**
 * Measures that count close pairs of delay vectors. Radii are in standard deviations of the series.
 */
final class PhaseSpace {
  private PhaseSpace() {}

  /**
   * Φ(d) − Φ(d + 1), where Φ is the mean over vectors of the log share of vectors within the
   * tolerance, the vector itself included (Pincus, 1991).
   */
  static double approximateEntropy(Ranked series, Embedding embedding, double tolerance) {
    Matches matches = new Matches(series, tolerance * series.deviation());
    int[] shorter = new int[embedding.vectors(series.length())];
    int[] longer = new int[shorter.length - embedding.delay()];
    long[] words = new long[shorter.length];
    for (int column = 0; column < shorter.length; column += Matches.COLUMN) {
      Arrays.fill(words, -1L);
      matches.narrow(words, shorter.length, column, embedding);
      addBitCounts(words, shorter);
      matches.narrow(words, longer.length, column, embedding.reach());
      addBitCounts(words, longer);
    }
    return phi(shorter) - phi(longer);
  }

  private static void addBitCounts(long[] words, int[] counts) {
    for (int i = 0; i < counts.length; i++) {
      counts[i] += Long.bitCount(words[i]);
    }
  }

  private static double phi(int[] counts) {
    LogSum logs = new LogSum();
    for (int count : counts) {
      logs.add((double) count / counts.length);
    }
    return logs.sum() / counts.length;
  }

  /**
   * −ln(A / B), where B pairs of distinct vectors lie within the tolerance and A of them still do
   * with one more coordinate (Richman and Moorman, 2000). If A is 0, the largest value that the
   * series could show: the logarithm of the number of pairs.
   */
  static double sampleEntropy(Ranked series, Embedding embedding, double tolerance) {
    Matches matches = new Matches(series, tolerance * series.deviation());
    int vectors = series.length() - embedding.reach();
    long[] words = new long[vectors];
    long shorter = 0;
    long longer = 0;
    for (int column = 0; column < vectors; column += Matches.COLUMN) {
      int rows = Matches.startLaterPairs(words, column, 0, vectors);
      matches.narrow(words, rows, column, embedding);
      shorter += bitCount(words, rows);
      matches.narrow(words, rows, column, embedding.reach());
      longer += bitCount(words, rows);
    }
    return Math.log(longer == 0 ? vectors * (vectors - 1.0) / 2 : (double) shorter / longer);
  }

  private static long bitCount(long[] words, int rows) {
    long count = 0;
    for (int i = 0; i < rows; i++) {
      count += Long.bitCount(words[i]);
    }
    return count;
  }

  /**
   * Takens' estimate −1 / mean ln(r / ε), over pairs more than one delay apart in time whose
   * Chebyshev distance r has 0 &lt; r &lt; ε; 0 if there is no such pair.
   */
  static double correlationDimension(Ranked series, Embedding embedding, double radius) {
    double epsilon = radius * series.deviation();
    Matches matches = new Matches(series, Math.max(0, Math.nextDown(epsilon)));
    double[] samples = Matrices.toDoubles(series.samples());
    int vectors = embedding.vectors(samples.length);
    long[] words = new long[vectors];
    LogSum logs = new LogSum();
    long pairs = 0;
    for (int column = 0; column < vectors; column += Matches.COLUMN) {
      int rows = Matches.startLaterPairs(words, column, embedding.delay(), vectors);
      matches.narrow(words, rows, column, embedding);
      pairs += addDistances(samples, embedding, words, rows, column, logs);
    }
    return pairs == 0 ? 0 : 1 / (Math.log(epsilon) - logs.sum() / pairs);
  }

  /** Adds the distances above zero of one column's pairs, and returns their number. */
  private static int addDistances(
      double[] samples, Embedding embedding, long[] words, int rows, int column, LogSum logs) {
    int pairs = 0;
    for (int i = 0; i < rows; i++) {
      for (long word = words[i]; word != 0; word &= word - 1) {
        double distance =
            chebyshev(samples, embedding, i, column + Long.numberOfTrailingZeros(word));
        if (distance > 0) {
          logs.add(distance);
          pairs++;
        }
      }
    }
    return pairs;
  }

  private static double chebyshev(double[] samples, Embedding embedding, int i, int j) {
    // The bits of numbers that are not negative have their order, and compare without a branch.
    long largest = 0;
    for (int k = 0; k < embedding.dimension(); k++) {
      int offset = k * embedding.delay();
      long rise =
          (Double.doubleToRawLongBits(samples[i + offset] - samples[j + offset]) & Long.MAX_VALUE)
              - largest;
      largest += rise & ~(rise >> 63);
    }
    return Double.longBitsToDouble(largest);
  }
}
