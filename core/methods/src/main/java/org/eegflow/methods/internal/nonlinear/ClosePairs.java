package org.eegflow.methods.internal.nonlinear;

import java.util.Arrays;

/**
 * Finds which delay vectors of a series lie within a Chebyshev radius of each other, some 60 pairs
 * to a word, without computing a distance. Exact, in O(N² / 60) time and O(N) memory. For one
 * thread.
 *
 * <p>Samples are reordered into the subsequences x₀, xτ, x₂τ, …, then x₁, xτ₊₁, …, each followed by
 * padding that matches nothing; a place is an index in this order. A delay vector then occupies
 * consecutive places. The samples near one sample have consecutive ranks, so for a column of 64
 * places a prefix XOR over the ranks gives each place's bit mask of matching samples in two
 * look-ups. Two vectors match where the masks of all their places do, each shifted by one more bit.
 */
final class ClosePairs {
  /** Half a word is left for the pairs themselves. */
  static final int MOST_DIMENSIONS = 32;

  static final int GAP = -1;

  private final int dimension;
  private final int[] ranks;
  private final int[] times;
  private final int[] firstRank;
  private final int[] endRank;
  private final long[] under;
  private final long[] words;

  /** Samples match if they differ by {@code radius} or less. */
  ClosePairs(RankedSeries series, Embedding embedding, double radius) {
    dimension = embedding.dimension();
    ranks = series.ranks();
    int count = series.length();
    times = new int[count + embedding.delay() + 2 * Long.SIZE];
    Arrays.fill(times, GAP);
    int[] places = new int[count];
    int place = 0;
    for (int offset = 0; offset < embedding.delay(); offset++) {
      for (int time = offset; time < count; time += embedding.delay()) {
        places[time] = place;
        times[place++] = time;
      }
      place++;
    }
    firstRank = new int[times.length];
    endRank = new int[times.length];
    words = new long[times.length];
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
      firstRank[places[series.times()[rank]]] = first;
      endRank[places[series.times()[rank]]] = end;
    }
  }

  /** The number of places; the arrays are padded beyond it. */
  int places() {
    return times.length - 2 * Long.SIZE;
  }

  /** The time of the sample at each place, or {@link #GAP}. */
  int[] times() {
    return times;
  }

  /** The vectors in a column. The bits above them serve the later coordinates. */
  int width() {
    return Long.SIZE - dimension;
  }

  /** The bits of a column's vectors that lie after this place. */
  long bitsAfter(int place, int column) {
    long all = -1L >>> dimension;
    return place < column ? all : all & (-2L << (place - column));
  }

  /**
   * Words for the places up to and including {@code rows}, good until the next call. Bit b of word
   * p is set if the vectors at p and at column + b match; with one more coordinate they do where
   * {@link #longer} says so.
   */
  long[] column(int column, int rows) {
    Arrays.fill(under, 0);
    for (int bit = 0; bit < Long.SIZE; bit++) {
      if (times[column + bit] != GAP) {
        under[ranks[times[column + bit]] + 1] = 1L << bit;
      }
    }
    long seen = 0;
    for (int rank = 0; rank < under.length; rank++) {
      seen ^= under[rank];
      under[rank] = seen;
    }
    for (int place = 0; place < rows + dimension; place++) {
      words[place] = under[firstRank[place]] ^ under[endRank[place]];
    }
    // Two runs that match and overlap make a longer one, so the length can double each time.
    for (int length = 1; length < dimension; length *= 2) {
      extend(Math.min(length, dimension - length), rows + dimension);
    }
    return words;
  }

  private void extend(int by, int rows) {
    for (int place = 0; place < rows; place++) {
      words[place] &= words[place + by] >>> by;
    }
  }

  static long longer(long[] words, int place) {
    return words[place] & (words[place + 1] >>> 1);
  }
}
