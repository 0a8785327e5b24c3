package org.eegflow.methods.internal.nonlinear;

import java.util.Arrays;

/**
 * Finds which delay vectors of a series lie within a Chebyshev radius of each other, 64 pairs to a
 * word, without computing a distance.
 *
 * <p>The samples near one sample are a run of ranks. So for a column of 64 samples, a running XOR
 * over the ranks gives each row's matches from two look-ups, and two vectors match where the words
 * of all their coordinates do. Exact, in O(N² / 64) time and O(N) memory. For one thread.
 */
final class Matches {
  static final int COLUMN = Long.SIZE;

  private final int[] ranks;
  private final int[] firstRank;
  private final int[] endRank;
  private final long[] under;

  /** Samples match if they differ by {@code radius} or less. */
  Matches(Ranked series, double radius) {
    int count = series.length();
    ranks = series.ranks();
    firstRank = new int[count];
    endRank = new int[count];
    under = new long[count + 1];
    int first = 0;
    int end = 0;
    for (int rank = 0; rank < count; rank++) {
      double value = series.value(rank);
      while (value - series.value(first) > radius) {
        first++;
      }
      while (end < count && series.value(end) - value <= radius) {
        end++;
      }
      firstRank[series.times()[rank]] = first;
      endRank[series.times()[rank]] = end;
    }
  }

  /**
   * Sets bit b of word i for each pair of vectors i and j = column + b with i + gap &lt; j &lt;
   * vectors, and returns how many words that takes.
   */
  static int startLaterPairs(long[] words, int column, int gap, int vectors) {
    int width = Math.min(COLUMN, vectors - column);
    long all = -1L >>> (COLUMN - width);
    int rows = Math.max(0, column + width - 1 - gap);
    int whole = Math.max(0, column - gap);
    Arrays.fill(words, 0, whole, all);
    for (int i = whole; i < rows; i++) {
      words[i] = all & (-1L << (i + gap + 1 - column));
    }
    return rows;
  }

  /**
   * Clears bit b of word i unless the samples at i + offset and column + b + offset both exist and
   * match.
   */
  void narrow(long[] words, int rows, int column, int offset) {
    Arrays.fill(under, 0);
    int width = Math.min(COLUMN, ranks.length - column - offset);
    for (int bit = 0; bit < width; bit++) {
      under[ranks[column + offset + bit] + 1] = 1L << bit;
    }
    long seen = 0;
    for (int rank = 0; rank < under.length; rank++) {
      seen ^= under[rank];
      under[rank] = seen;
    }
    for (int i = 0; i < rows; i++) {
      words[i] &= under[firstRank[i + offset]] ^ under[endRank[i + offset]];
    }
  }

  /** {@link #narrow} by every coordinate of an embedding. */
  void narrow(long[] words, int rows, int column, Embedding embedding) {
    for (int k = 0; k < embedding.dimension(); k++) {
      narrow(words, rows, column, k * embedding.delay());
    }
  }
}
