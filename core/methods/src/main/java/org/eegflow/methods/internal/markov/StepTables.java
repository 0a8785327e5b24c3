package org.eegflow.methods.internal.markov;

import java.util.Arrays;

/**
 * The table of one channel's steps against another's. It has too many cells to visit them all, so
 * each observation adds its gain as it is counted. The steps that occur are numbered from 0, which
 * keeps the table small, and packed four to a word. For one thread.
 */
final class StepTables {
  private static final int IN_A_WORD = Long.SIZE / Character.SIZE;

  private final int observations;
  private final long[][] packed;
  private final int[] kinds;
  private final int[] cells;

  /** {@code steps} is each channel's {@link Variable#STEP} series, of at most 16 bins. */
  StepTables(int[][] steps, int bins) {
    observations = steps[0].length;
    packed = new long[steps.length][observations / IN_A_WORD + 1];
    kinds = new int[steps.length];
    Arrays.setAll(kinds, i -> pack(steps[i], bins, packed[i]));
    int most = Arrays.stream(kinds).max().orElseThrow();
    cells = new int[Integer.highestOneBit(2 * most * most - 1)];
  }

  /** Returns how many different steps occur. */
  private static int pack(int[] steps, int bins, long[] words) {
    int[] numbers = new int[bins * bins];
    for (int step : steps) {
      numbers[step] = 1;
    }
    int kinds = 0;
    for (int step = 0; step < numbers.length; step++) {
      int occurs = numbers[step];
      numbers[step] = kinds;
      kinds += occurs;
    }
    for (int t = 0; t < steps.length; t++) {
      words[t / IN_A_WORD] |= (long) numbers[steps[t]] << (t % IN_A_WORD * Character.SIZE);
    }
    return kinds;
  }

  /** Each table's summed weight, at {@code [i][j]} for i &lt; j. */
  long[][] weights(long[] gains) {
    long[][] weights = new long[kinds.length][kinds.length];
    for (int i = 0; i < kinds.length; i++) {
      for (int j = i + 1; j < kinds.length; j++) {
        Arrays.fill(cells, 0, kinds[i] * kinds[j], 0);
        weights[i][j] = weight(packed[i], kinds[j], packed[j], gains);
      }
    }
    return weights;
  }

  private long weight(long[] rows, int width, long[] columns, long[] gains) {
    // The length is a power of two, and masking by it avoids the range checks.
    int mask = cells.length - 1;
    int last = rows.length - 1;
    long weight = 0;
    for (int k = 0; k < last; k++) {
      long four = rows[k] * width + columns[k];
      weight += gains[cells[(int) four & mask]++];
      weight += gains[cells[(int) (four >>> 16) & mask]++];
      weight += gains[cells[(int) (four >>> 32) & mask]++];
      weight += gains[cells[(int) (four >>> 48) & mask]++];
    }
    long rest = rows[last] * width + columns[last];
    for (int t = last * IN_A_WORD; t < observations; t++, rest >>>= Character.SIZE) {
      weight += gains[cells[(int) rest & mask]++];
    }
    return weight;
  }
}
