package org.eegflow.methods.internal.markov;

import java.util.Arrays;

/**
 * A histogram of bins for every channel. While at most 255 samples are counted, a channel's counts
 * are the bytes of one word, or of two for over eight bins; beyond that they are kept as integers.
 */
final class Histograms {
  static final int MOST_IN_A_BYTE = 0xff;
  private static final int MOST_IN_HALF_A_BYTE = 0xf;

  private final long[] words;
  private final int[] overflow;
  private int inWords;
  private boolean overflowed;

  Histograms(int width) {
    words = new long[width];
    overflow = new int[width * Long.BYTES];
  }

  /** Adds words that count this many samples, at most 255. */
  void add(long[] more, int samples) {
    if (inWords + samples > MOST_IN_A_BYTE) {
      spill();
    }
    if (inWords == 0) {
      System.arraycopy(more, 0, words, 0, words.length);
    } else {
      for (int k = 0; k < words.length; k++) {
        words[k] += more[k];
      }
    }
    inWords += samples;
  }

  private void spill() {
    for (int cell = 0; inWords > 0 && cell < overflow.length; cell++) {
      overflow[cell] += (int) (words[cell >> 3] >>> ((cell & 7) * Byte.SIZE)) & 0xff;
    }
    inWords = 0;
    overflowed = true;
  }

  /** Adds the weight of each word's eight cells to {@code sums}, from word {@code first} on. */
  void weigh(Dirichlet prior, long[] sums, int first) {
    if (overflowed) {
      spill();
      long[] weights = prior.weights();
      for (int cell = first * Long.BYTES; cell < sums.length * Long.BYTES; cell++) {
        sums[cell >> 3] += weights[overflow[cell]];
      }
    } else if (inWords > MOST_IN_HALF_A_BYTE) {
      weighByPairs(prior.pairWeights(), sums, first);
    } else if (inWords > 0) {
      weighByQuads(prior.quadWeights(), sums, first);
    }
  }

  private void weighByPairs(long[] pairs, long[] sums, int first) {
    // Masking by the length avoids the range checks.
    int mask = pairs.length - 1;
    for (int k = first; k < sums.length; k++) {
      long word = words[k];
      sums[k] +=
          pairs[(int) word & mask]
              + pairs[(int) (word >>> 16) & mask]
              + pairs[(int) (word >>> 32) & mask]
              + pairs[(int) (word >>> 48) & mask];
    }
  }

  /** Small counts leave room to fold a word in two, which halves the look-ups. */
  private void weighByQuads(long[] quads, long[] sums, int first) {
    int mask = quads.length - 1;
    for (int k = first; k < sums.length; k++) {
      int folded = (int) (words[k] | (words[k] >>> 28));
      sums[k] += quads[folded & mask] + quads[(folded >>> 16) & mask];
    }
  }

  void clear() {
    if (overflowed) {
      Arrays.fill(overflow, 0);
    }
    inWords = 0;
    overflowed = false;
  }
}
