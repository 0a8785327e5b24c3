package org.eegflow.methods.internal.nonlinear;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Measures that count close pairs of delay vectors. Radii are in standard deviations of the series.
 */
final class PhaseSpace {
  private PhaseSpace() {}

  /**
   * Φ(d) − Φ(d + 1), where Φ is the mean over vectors of the log share of vectors within the
   * tolerance, the vector itself included (Pincus, 1991).
   */
  static double approximateEntropy(RankedSeries series, Embedding embedding, double tolerance) {
    ClosePairs matches = new ClosePairs(series, embedding, tolerance * series.deviation());
    int[] shorter = new int[matches.places()];
    int[] longer = new int[matches.places()];
    for (int column = 0; column < matches.places(); column += matches.width()) {
      addCounts(
          matches.column(column, matches.places()), matches.bitsAfter(-1, column), shorter, longer);
    }
    int vectors = embedding.vectors(series.length());
    return phi(shorter, vectors) - phi(longer, vectors - embedding.delay());
  }

  private static void addCounts(long[] words, long bits, int[] shorter, int[] longer) {
    for (int place = 0; place < shorter.length; place++) {
      shorter[place] += Long.bitCount(words[place] & bits);
      longer[place] += Long.bitCount(ClosePairs.longer(words, place) & bits);
    }
  }

  /** A place where no vector starts has no match, not even with itself. */
  private static double phi(int[] counts, int vectors) {
    LogSum logs = new LogSum();
    for (int count : counts) {
      logs.add(Math.max(count, 1));
    }
    return logs.sum() / vectors - Math.log(vectors);
  }

  /**
   * −ln(A / B), where B pairs of distinct vectors lie within the tolerance and A of them still do
   * with one more coordinate (Richman and Moorman, 2000). If A is 0, the largest value that the
   * series could show: the logarithm of the number of pairs.
   */
  static double sampleEntropy(RankedSeries series, Embedding embedding, double tolerance) {
    ClosePairs matches = new ClosePairs(series, embedding, tolerance * series.deviation());
    IntPredicate goesOn = place -> matches.times()[place + embedding.dimension()] != ClosePairs.GAP;
    long shorter = 0;
    long longer = 0;
    for (int column = 0; column < matches.places(); column += matches.width()) {
      long eligible = 0;
      for (int bit = 0; bit < matches.width(); bit++) {
        eligible |= goesOn.test(column + bit) ? 1L << bit : 0;
      }
      int rows = column + matches.width();
      long[] words = matches.column(column, rows);
      for (int place = 0; place < rows; place++) {
        long bits = goesOn.test(place) ? eligible & matches.bitsAfter(place, column) : 0;
        shorter += Long.bitCount(words[place] & bits);
        longer += Long.bitCount(ClosePairs.longer(words, place) & bits);
      }
    }
    double vectors = series.length() - embedding.reach();
    return Math.log(longer == 0 ? vectors * (vectors - 1) / 2 : (double) shorter / longer);
  }

  /**
   * Takens' estimate −1 / mean ln(r / ε), over pairs more than one delay apart in time whose
   * Chebyshev distance r has 0 &lt; r &lt; ε; 0 if there is no such pair.
   */
  static double correlationDimension(RankedSeries series, Embedding embedding, double radius) {
    double epsilon = radius * series.deviation();
    ClosePairs matches = new ClosePairs(series, embedding, Math.max(0, Math.nextDown(epsilon)));
    double[] samples =
        Arrays.stream(matches.times())
            .mapToDouble(time -> time == ClosePairs.GAP ? 0 : series.samples()[time])
            .toArray();
    LogSum logs = new LogSum();
    long pairs = 0;
    for (int column = 0; column < matches.places(); column += matches.width()) {
      pairs += addDistances(matches, column, samples, embedding, logs);
    }
    return pairs == 0 ? 0 : 1 / (Math.log(epsilon) - logs.sum() / pairs);
  }

  /** Adds the distances of one column's pairs, and returns their number. */
  private static long addDistances(
      ClosePairs matches, int column, double[] samples, Embedding embedding, LogSum logs) {
    int rows = column + matches.width();
    long[] words = matches.column(column, rows);
    int[] times = matches.times();
    long pairs = 0;
    for (int place = 0; place < rows; place++) {
      for (long word = words[place] & matches.bitsAfter(place, column);
          word != 0;
          word &= word - 1) {
        int other = column + Long.numberOfTrailingZeros(word);
        double distance = chebyshev(samples, embedding.dimension(), place, other);
        if (distance > 0 && Math.abs(times[place] - times[other]) > embedding.delay()) {
          logs.add(distance);
          pairs++;
        }
      }
    }
    return pairs;
  }

  private static double chebyshev(double[] samples, int dimension, int i, int j) {
    // The bits of numbers that are not negative have their order, and compare without a branch.
    long largest = 0;
    for (int k = 0; k < dimension; k++) {
      long rise =
          (Double.doubleToRawLongBits(samples[i + k] - samples[j + k]) & Long.MAX_VALUE) - largest;
      largest += rise & ~(rise >> 63);
    }
    return Double.longBitsToDouble(largest);
  }
}
