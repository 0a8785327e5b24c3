package org.eegflow.methods.internal.classify.tree;

import java.util.Arrays;
import java.util.List;

/**
 * Training vectors with each value replaced by the number of its bin, so that finding a split takes
 * a histogram and no sorting.
 *
 * @param bins {@code [feature][vector]}, unsigned
 * @param edges for each feature, the highest value of every bin but the last
 */
record BinnedFeatures(byte[][] bins, float[][] edges) {
  static final int MOST_BINS = 255;

  static BinnedFeatures of(List<float[]> vectors, int features) {
    byte[][] bins = new byte[features][vectors.size()];
    float[][] edges = new float[features][];
    float[] column = new float[vectors.size()];
    for (int f = 0; f < features; f++) {
      for (int i = 0; i < column.length; i++) {
        // Adding zero turns -0 into 0; sorting would tell them apart, and a tree's test does not.
        column[i] = vectors.get(i)[f] + 0f;
      }
      edges[f] = edges(column.clone());
      for (int i = 0; i < column.length; i++) {
        int found = Arrays.binarySearch(edges[f], column[i]);
        bins[f][i] = (byte) (found >= 0 ? found : -found - 1);
      }
    }
    return new BinnedFeatures(bins, edges);
  }

  /** A bin for each value where there are few, and else bins of about equally many vectors. */
  private static float[] edges(float[] values) {
    Arrays.sort(values);
    int distinct = 1;
    for (int i = 1; i < values.length; i++) {
      distinct += values[i] > values[i - 1] ? 1 : 0;
    }
    int least = distinct <= MOST_BINS ? 1 : (values.length + MOST_BINS - 1) / MOST_BINS;
    float[] edges = new float[MOST_BINS];
    int count = 0;
    int binStart = 0;
    for (int i = 1; i < values.length; i++) {
      if (values[i] > values[i - 1] && i - binStart >= least) {
        float middle = (float) (((double) values[i - 1] + values[i]) / 2);
        edges[count++] = (middle < values[i] ? middle : values[i - 1]) + 0f;
        binStart = i;
      }
    }
    return Arrays.copyOf(edges, count);
  }
}
