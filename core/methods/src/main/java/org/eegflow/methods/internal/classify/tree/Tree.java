package org.eegflow.methods.internal.classify.tree;

import org.eegflow.methods.State;

/**
 * A fitted tree, nodes in depth-first order, so a node's left child follows it.
 *
 * @param features the feature that each node tests, or {@link #LEAF}
 * @param thresholds values up to this go left
 * @param links a node's right child, or a leaf's start in {@code shares}
 * @param shares the class probabilities of leaf after leaf; in a boosted tree, a logit each
 */
record Tree(int[] features, float[] thresholds, int[] links, float[] shares) {
  static final int LEAF = -1;

  static Tree from(State state) {
    return new Tree(
        state.integers("features"),
        state.floats("thresholds"),
        state.integers("links"),
        state.floats("shares"));
  }

  State toState() {
    return State.builder()
        .put("features", features)
        .put("thresholds", thresholds)
        .put("links", links)
        .put("shares", shares)
        .build();
  }

  /** Adds the probabilities of the vector's leaf. */
  void vote(float[] vector, double[] sums) {
    int start = leaf(vector);
    for (int c = 0; c < sums.length; c++) {
      sums[c] += shares[start + c];
    }
  }

  /** Where the vector's leaf starts in {@code shares}. */
  int leaf(float[] vector) {
    int node = 0;
    while (features[node] != LEAF) {
      node = vector[features[node]] <= thresholds[node] ? node + 1 : links[node];
    }
    return links[node];
  }
}
