package org.eegflow.methods.internal.classify.tree;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Grows one tree of a boosted model: a Newton step on the loss. With G and H the sums of a node's
 * gradients and Hessians, a leaf's value is -G / (H + l2), and the best split has the largest sum
 * of G² / (H + l2) over its two sides (Chen and Guestrin, KDD 2016).
 */
final class GradientTreeGrower {
  /** A side whose vectors are all fitted already would get an unbounded step. */
  private static final double LEAST_HESSIAN = 1e-3;

  /** {@code tried} is the number of features, drawn at random, that each split chooses from. */
  record Parameters(int maxDepth, int minLeaf, int tried, double l2, double learningRate) {}

  private record Split(int feature, int bin, double score) {}

  private final BinnedFeatures data;
  private final double[] gradients;
  private final double[] hessians;
  private final Parameters parameters;
  private final Random random;
  private final int[] rows;
  private final int[] spareRows;
  private final int[] featureOrder;
  private final double[] binGradients = new double[BinnedFeatures.MOST_BINS];
  private final double[] binHessians = new double[BinnedFeatures.MOST_BINS];
  private final int[] binCounts = new int[BinnedFeatures.MOST_BINS];

  private final int[] features;
  private final float[] thresholds;
  private final int[] links;
  private final float[] values;
  private int nodes;
  private int leaves;

  GradientTreeGrower(
      BinnedFeatures data,
      double[] gradients,
      double[] hessians,
      Parameters parameters,
      long seed) {
    this.data = data;
    this.gradients = gradients;
    this.hessians = hessians;
    this.parameters = parameters;
    random = new Random(seed);
    rows = IntStream.range(0, gradients.length).toArray();
    spareRows = new int[rows.length];
    featureOrder = IntStream.range(0, data.bins().length).toArray();
    values = new float[Math.min(rows.length, 1 << parameters.maxDepth())];
    features = new int[2 * values.length];
    thresholds = new float[features.length];
    links = new int[features.length];
  }

  /** Grows the tree, and adds its value for each training vector to {@code logits}. */
  Tree grow(double[] logits) {
    grow(0, rows.length, 0, logits);
    return new Tree(
        Arrays.copyOf(features, nodes),
        Arrays.copyOf(thresholds, nodes),
        Arrays.copyOf(links, nodes),
        Arrays.copyOf(values, leaves));
  }

  private void grow(int from, int to, int depth, double[] logits) {
    double gradient = 0;
    double hessian = 0;
    for (int i = from; i < to; i++) {
      gradient += gradients[rows[i]];
      hessian += hessians[rows[i]];
    }
    Split best = new Split(Tree.LEAF, 0, score(gradient, hessian));
    if (depth < parameters.maxDepth() && to - from >= 2 * parameters.minLeaf()) {
      for (int drawn = 0; drawn < parameters.tried(); drawn++) {
        int feature = draw(drawn);
        count(feature, from, to);
        best = better(best, feature, gradient, hessian, to - from);
      }
    }
    int node = nodes++;
    features[node] = best.feature();
    if (best.feature() == Tree.LEAF) {
      float value = (float) (-parameters.learningRate() * gradient / damped(hessian));
      links[node] = leaves;
      values[leaves++] = value;
      for (int i = from; i < to; i++) {
        logits[rows[i]] += value;
      }
      return;
    }
    thresholds[node] = data.edges()[best.feature()][best.bin()];
    int middle = partition(best, from, to);
    grow(from, middle, depth + 1, logits);
    links[node] = nodes;
    grow(middle, to, depth + 1, logits);
  }

  /** A feature that this node has not tried yet; in their own order if it tries them all. */
  private int draw(int drawn) {
    int left = featureOrder.length - drawn;
    int at = parameters.tried() == featureOrder.length ? drawn : drawn + random.nextInt(left);
    int feature = featureOrder[at];
    featureOrder[at] = featureOrder[drawn];
    featureOrder[drawn] = feature;
    return feature;
  }

  private void count(int feature, int from, int to) {
    Arrays.fill(binGradients, 0);
    Arrays.fill(binHessians, 0);
    Arrays.fill(binCounts, 0);
    byte[] bins = data.bins()[feature];
    for (int i = from; i < to; i++) {
      int row = rows[i];
      int bin = Byte.toUnsignedInt(bins[row]);
      binGradients[bin] += gradients[row];
      binHessians[bin] += hessians[row];
      binCounts[bin]++;
    }
  }

  /** The best split of the feature just counted, if it beats the one so far. */
  private Split better(Split soFar, int feature, double gradient, double hessian, int size) {
    Split best = soFar;
    double leftGradient = 0;
    double leftHessian = 0;
    int left = 0;
    for (int bin = 0; size - left - binCounts[bin] >= parameters.minLeaf(); bin++) {
      leftGradient += binGradients[bin];
      leftHessian += binHessians[bin];
      left += binCounts[bin];
      if (binCounts[bin] > 0
          && left >= parameters.minLeaf()
          && Math.min(leftHessian, hessian - leftHessian) >= LEAST_HESSIAN) {
        double score =
            score(leftGradient, leftHessian)
                + score(gradient - leftGradient, hessian - leftHessian);
        best = score > best.score() ? new Split(feature, bin, score) : best;
      }
    }
    return best;
  }

  private double score(double gradient, double hessian) {
    return gradient * gradient / damped(hessian);
  }

  private double damped(double hessian) {
    return Math.max(LEAST_HESSIAN, hessian + parameters.l2());
  }

  /** Moves the rows that go left to the front, keeping their order; returns where they end. */
  private int partition(Split split, int from, int to) {
    byte[] bins = data.bins()[split.feature()];
    int left = from;
    int right = 0;
    for (int i = from; i < to; i++) {
      if (Byte.toUnsignedInt(bins[rows[i]]) <= split.bin()) {
        rows[left++] = rows[i];
      } else {
        spareRows[right++] = rows[i];
      }
    }
    System.arraycopy(spareRows, 0, rows, left, right);
    return left;
  }
}
