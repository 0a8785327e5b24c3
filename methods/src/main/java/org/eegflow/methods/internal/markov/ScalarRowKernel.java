package org.eegflow.methods.internal.markov;

/** The plain twin of the vector kernel. */
final class ScalarRowKernel implements RowKernel {
  @Override
  public void sum(long[] table, int[] rows, int from, int to, int shift, int first, long[] out) {
    for (int k = first; k < out.length; k++) {
      long sum = 0;
      for (int i = from; i < to; i++) {
        sum += table[rows[i] + shift + k];
      }
      out[k] = sum;
    }
  }
}
