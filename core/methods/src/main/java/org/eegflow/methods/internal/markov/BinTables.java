package org.eegflow.methods.internal.markov;

import java.util.Arrays;
import org.eegflow.methods.internal.simd.Kernels;

/**
 * The weights of every table of one channel's bin or step against another channel's bin. A sample
 * is encoded as a long with a one in the byte of its bin. Adding these longs over all times at
 * which channel i makes one step (a pair of consecutive bins) so counts that line of the table for
 * every channel j at once; lines of coarser tables are sums of those. See {@link Dirichlet} for
 * weights.
 */
final class BinTables {
  private static final RowKernel KERNEL =
      Kernels.choose(RowKernel.class, RowKernel.VECTOR_CLASS, new ScalarRowKernel());

  private static final int MOST_WORDS = 1 << 21;

  private final int bins;
  private final int channels;
  private final int wordsPerChannel;
  private final int width;
  private final long[] rows;
  private final Table stepNow;
  private final Table stepNext;
  private final Table nowNow;
  private final Table nowNext;
  private final Table samples;

  /** {@code steps} is each channel's {@link Variable#STEP} series. */
  BinTables(byte[][] binned, int[][] steps, int bins) {
    this.bins = bins;
    channels = binned.length;
    wordsPerChannel = wordsPerChannel(bins);
    width = width(channels, bins);
    int length = binned[0].length;
    rows = new long[length * width];
    for (int channel = 0; channel < channels; channel++) {
      mark(binned[channel], channel * wordsPerChannel);
    }
    Dirichlet pairs = Dirichlet.of(bins * bins, length);
    Dirichlet triples = Dirichlet.of(bins * bins * bins, length);
    stepNow = new Table(triples);
    stepNext = new Table(triples);
    nowNow = new Table(pairs);
    nowNext = new Table(pairs);
    samples = new Table(pairs);
    for (int channel = 0; channel < channels; channel++) {
      count(channel, steps[channel], binned[channel][length - 1]);
    }
  }

  /**
   * At {@code [i][j]}, the summed weight of channel i's first variable against channel j's second.
   */
  long[][] weights(Variable first, Variable second) {
    Table table =
        switch (first) {
          case STEP -> second == Variable.NOW ? stepNow : stepNext;
          case NOW -> second == Variable.NOW ? nowNow : nowNext;
          default -> samples;
        };
    if (wordsPerChannel == 1) {
      return table.sums;
    }
    long[][] weights = new long[channels][channels];
    for (int i = 0; i < channels; i++) {
      long[] sums = table.sums[i];
      Arrays.setAll(weights[i], j -> sums[2 * j] + sums[2 * j + 1]);
    }
    return weights;
  }

  /** False for windows so long that their rows would fill a small heap. */
  static boolean suits(byte[][] binned, int bins) {
    return (long) binned[0].length * width(binned.length, bins) <= MOST_WORDS;
  }

  private static int wordsPerChannel(int bins) {
    return (bins + Long.BYTES - 1) / Long.BYTES;
  }

  private static int width(int channels, int bins) {
    int words = channels * wordsPerChannel(bins);
    return (words + RowKernel.PADDING - 1) / RowKernel.PADDING * RowKernel.PADDING;
  }

  private void mark(byte[] channel, int word) {
    for (int time = 0; time < channel.length; time++) {
      int bin = channel[time];
      rows[time * width + word + (bin >> 3)] = 1L << ((bin & 7) * Byte.SIZE);
    }
  }

  private void count(int i, int[] steps, int lastBin) {
    int[] ends = new int[bins * bins + 1];
    int[] sorted = sortByStep(steps, ends);
    long[] now = new long[width];
    long[] next = new long[width];
    int later = (i + 1) * wordsPerChannel;
    int from = 0;
    for (int bin = 0; bin < bins; bin++) {
      for (int step = bin * bins; step < (bin + 1) * bins; step++) {
        while (from < ends[step]) {
          int count = Math.min(ends[step] - from, Histograms.MOST_IN_A_BYTE);
          KERNEL.sum(rows, sorted, from, from + count, now, next);
          stepNow.line.add(now, count);
          stepNext.line.add(next, count);
          nowNow.line.add(now, count);
          nowNext.line.add(next, count);
          from += count;
        }
        stepNow.endLine(i);
        stepNext.endLine(i);
      }
      // The table of all samples is that of the steps' starts, and the last sample.
      nowNow.line.weigh(nowNow.prior, nowNow.sums[i], later);
      if (bin == lastBin) {
        nowNow.line.add(Arrays.copyOfRange(rows, rows.length - width, rows.length), 1);
      }
      nowNow.line.weigh(samples.prior, samples.sums[i], later);
      nowNow.line.clear();
      nowNext.endLine(i);
    }
  }

  /**
   * Where each time's row starts, ordered by step; {@code ends} gets the end of each step's times.
   */
  private int[] sortByStep(int[] steps, int[] ends) {
    for (int step : steps) {
      ends[step + 1]++;
    }
    for (int step = 1; step < ends.length; step++) {
      ends[step] += ends[step - 1];
    }
    int[] sorted = new int[steps.length];
    for (int time = 0; time < steps.length; time++) {
      sorted[ends[steps[time]]++] = time * width;
    }
    return sorted;
  }

  /** One kind of table: the line being counted, and the weights so far by channel and word. */
  private final class Table {
    final Dirichlet prior;
    final Histograms line = new Histograms(width);
    final long[][] sums = new long[channels][channels * wordsPerChannel];

    Table(Dirichlet prior) {
      this.prior = prior;
    }

    void endLine(int i) {
      line.weigh(prior, sums[i], 0);
      line.clear();
    }
  }
}
