package org.eegflow.methods.internal.markov;

import java.util.Arrays;
import org.eegflow.methods.internal.simd.Kernels;

/**
 * Counts the bins of all channels at once. A sample is a word with a one in the byte of its bin, so
 * adding the rows of up to 255 times leaves each channel's histogram in its word. For one thread.
 */
final class BinCounts {
  private static final RowKernel KERNEL =
      Kernels.choose(RowKernel.class, RowKernel.VECTOR_CLASS, new ScalarRowKernel());
  private static final int MOST_IN_A_BYTE = 0xff;

  private final int channels;
  private final int wordsPerChannel;
  private final long[] table;
  private final long[] words;
  private final int[] wideCounts;

  BinCounts(byte[][] binned, int bins) {
    channels = binned.length;
    wordsPerChannel = (bins + Long.BYTES - 1) / Long.BYTES;
    words =
        new long
            [(channels * wordsPerChannel + RowKernel.PADDING - 1)
                / RowKernel.PADDING
                * RowKernel.PADDING];
    wideCounts = new int[channels * wordsPerChannel * Long.BYTES];
    table = new long[Math.multiplyExact(binned[0].length, words.length)];
    for (int time = 0; time < binned[0].length; time++) {
      for (int channel = 0; channel < channels; channel++) {
        int bin = binned[channel][time];
        table[time * words.length + channel * wordsPerChannel + (bin >> 3)] =
            1L << ((bin & 7) * Byte.SIZE);
      }
    }
  }

  /** The stride that {@link Groups} must have. */
  int stride() {
    return words.length;
  }

  /**
   * For each channel from {@code firstChannel}, the summed weight of the table of groups against
   * its bins {@code later} samples on.
   */
  long[] weights(Groups groups, int later, int firstChannel, Dirichlet prior) {
    int first = firstChannel * wordsPerChannel;
    long[] sums = new long[channels * wordsPerChannel];
    for (int group = 0; group < groups.count(); group++) {
      int from = groups.starts()[group];
      int to = groups.starts()[group + 1];
      if (to - from <= MOST_IN_A_BYTE) {
        KERNEL.sum(table, groups.times(), from, to, later * words.length, first, words);
        addPairWeights(first, prior.pairWeights(), sums);
      } else {
        countInParts(groups.times(), from, to, later, first);
        long[] weights = prior.weights();
        for (int cell = first * Long.BYTES; cell < wideCounts.length; cell++) {
          sums[cell >> 3] += weights[wideCounts[cell]];
        }
      }
    }
    long[] byChannel = new long[channels];
    for (int channel = firstChannel; channel < channels; channel++) {
      for (int word = 0; word < wordsPerChannel; word++) {
        byChannel[channel] += sums[channel * wordsPerChannel + word];
      }
    }
    return byChannel;
  }

  private void addPairWeights(int first, long[] pairs, long[] sums) {
    for (int k = first; k < sums.length; k++) {
      long word = words[k];
      sums[k] +=
          pairs[(char) word]
              + pairs[(char) (word >>> 16)]
              + pairs[(char) (word >>> 32)]
              + pairs[(char) (word >>> 48)];
    }
  }

  private void countInParts(int[] times, int from, int to, int later, int first) {
    Arrays.fill(wideCounts, 0);
    for (int part = from; part < to; part += MOST_IN_A_BYTE) {
      KERNEL.sum(
          table,
          times,
          part,
          Math.min(to, part + MOST_IN_A_BYTE),
          later * words.length,
          first,
          words);
      for (int cell = first * Long.BYTES; cell < wideCounts.length; cell++) {
        wideCounts[cell] += (int) (words[cell >> 3] >>> ((cell & 7) * Byte.SIZE)) & 0xff;
      }
    }
  }
}
