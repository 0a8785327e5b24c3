package org.eegflow.methods.internal.markov;

/** The inner loop of counting: sums chosen rows of a table. */
public interface RowKernel {
  String VECTOR_CLASS = "org.eegflow.methods.internal.markov.vector.VectorRowKernel";

  /**
   * Rows are padded to a multiple of this, and a kernel may begin at the multiple before {@code
   * first}.
   */
  int PADDING = 16;

  /**
   * Sets {@code out[k] = Σ table[rows[i] + shift + k]} over {@code from ≤ i < to}, for every k from
   * {@code first} to the end of {@code out}.
   */
  void sum(long[] table, int[] rows, int from, int to, int shift, int first, long[] out);
}
