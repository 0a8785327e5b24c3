package org.eegflow.methods.internal.markov;

import java.util.Arrays;

/** The scalar implementation. */
final class ScalarRowKernel implements RowKernel {
  @Override
  public void sum(long[] table, int[] rows, int from, int to, long[] now, long[] next) {
    Arrays.fill(now, 0);
    Arrays.fill(next, 0);
    for (int i = from; i < to; i++) {
      int row = rows[i];
      for (int k = 0; k < now.length; k++) {
        now[k] += table[row + k];
        next[k] += table[row + now.length + k];
      }
    }
  }
}
