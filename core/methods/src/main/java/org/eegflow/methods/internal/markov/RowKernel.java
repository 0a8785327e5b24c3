package org.eegflow.methods.internal.markov;

/** The inner loop of counting: sums chosen rows of a table, and the rows that follow them. */
public interface RowKernel {
  String VECTOR_CLASS = "org.eegflow.methods.internal.markov.vector.VectorRowKernel";

  /** Rows are padded to a multiple of this. */
  int PADDING = 32;

  /**
   * Sets {@code now} to the sum of the rows that start at {@code rows[i]}, {@code from ≤ i < to},
   * and {@code next} to the sum of the row after each. A row is as long as {@code now}.
   */
  void sum(long[] table, int[] rows, int from, int to, long[] now, long[] next);
}
