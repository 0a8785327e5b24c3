package org.eegflow.methods.internal.classify.wrap;

import java.util.Arrays;

/** Pairs rows with columns, one to one, for the largest total: the Hungarian method. */
final class HungarianMethod {
  private HungarianMethod() {}

  /** For a square table of gains, each column's row. */
  static int[] best(int[][] gains) {
    int size = gains.length;
    long[] rowPrice = new long[size];
    long[] columnPrice = new long[size + 1];
    // The extra column holds the row that is being placed.
    int[] rowOf = new int[size + 1];
    Arrays.fill(rowOf, -1);
    for (int row = 0; row < size; row++) {
      rowOf[size] = row;
      long[] slack = new long[size];
      Arrays.fill(slack, Long.MAX_VALUE);
      int[] cameFrom = new int[size];
      boolean[] reached = new boolean[size + 1];
      int column = size;
      while (rowOf[column] >= 0) {
        reached[column] = true;
        int next = -1;
        for (int c = 0; c < size; c++) {
          if (!reached[c]) {
            long cost = -gains[rowOf[column]][c] - rowPrice[rowOf[column]] - columnPrice[c];
            if (cost < slack[c]) {
              slack[c] = cost;
              cameFrom[c] = column;
            }
            next = next < 0 || slack[c] < slack[next] ? c : next;
          }
        }
        long least = slack[next];
        for (int c = 0; c <= size; c++) {
          if (reached[c]) {
            rowPrice[rowOf[c]] += least;
            columnPrice[c] -= least;
          } else {
            slack[c] -= least;
          }
        }
        column = next;
      }
      for (; column != size; column = cameFrom[column]) {
        rowOf[column] = rowOf[cameFrom[column]];
      }
    }
    return Arrays.copyOf(rowOf, size);
  }
}
