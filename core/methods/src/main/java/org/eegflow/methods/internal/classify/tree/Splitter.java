package org.eegflow.methods.internal.classify.tree;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the split of a node that lowers the weighted Gini impurity most. */
final class Splitter {
  /** The purity is Σ over both sides of Σ wc² / Σ wc: the larger, the better. */
  record Split(int feature, float threshold, double purity) {}

  private final float[][] columns;
  private final int[] labels;
  private final double[] weights;
  private final TreeParameters parameters;
  private final Random random;
  private final int[] featureOrder;

  Splitter(
      float[][] columns, int[] labels, double[] weights, TreeParameters parameters, Random random) {
    this.columns = columns;
    this.labels = labels;
    this.weights = weights;
    this.parameters = parameters;
    this.random = random;
    featureOrder = IntStream.range(0, columns.length).toArray();
  }

  /** Draws features until enough of them could be split; null if none can. */
  @Nullable Split find(int[] items, double[] totals) {
    Split best = null;
    int tried = 0;
    for (int drawn = 0; drawn < featureOrder.length && tried < parameters.features(); drawn++) {
      int pick = drawn + random.nextInt(featureOrder.length - drawn);
      int feature = featureOrder[pick];
      featureOrder[pick] = featureOrder[drawn];
      featureOrder[drawn] = feature;
      Split split =
          parameters.randomThresholds()
              ? atRandom(feature, items, totals)
              : atBest(feature, items, totals);
      if (split != null) {
        tried++;
        best = best == null || split.purity() > best.purity() ? split : best;
      }
    }
    return best;
  }

  private @Nullable Split atBest(int feature, int[] items, double[] totals) {
    float[] column = columns[feature];
    // High half: the value's bits, in sortable form. Low half: the item. So a long sort suffices.
    long[] sorted = new long[items.length];
    for (int i = 0; i < items.length; i++) {
      int bits = Float.floatToRawIntBits(column[items[i]]);
      sorted[i] = ((long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE) | items[i];
    }
    Arrays.sort(sorted);
    double[] left = new double[totals.length];
    double best = -1;
    float threshold = 0;
    for (int i = 0; i < items.length - parameters.minLeaf(); i++) {
      int item = (int) sorted[i];
      left[labels[item]] += weights[item];
      float above = column[(int) sorted[i + 1]];
      if (i + 1 >= parameters.minLeaf() && column[item] < above) {
        double purity = purity(left, totals);
        if (purity > best) {
          best = purity;
          threshold = between(column[item], above, 0.5);
        }
      }
    }
    return best < 0 ? null : new Split(feature, threshold, best);
  }

  private @Nullable Split atRandom(int feature, int[] items, double[] totals) {
    float[] column = columns[feature];
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (int item : items) {
      low = Math.min(low, column[item]);
      high = Math.max(high, column[item]);
    }
    float threshold = between(low, high, random.nextDouble());
    double[] left = new double[totals.length];
    int count = 0;
    for (int item : items) {
      int side = column[item] <= threshold ? 1 : 0;
      left[labels[item]] += side * weights[item];
      count += side;
    }
    return Math.min(count, items.length - count) < parameters.minLeaf()
        ? null
        : new Split(feature, threshold, purity(left, totals));
  }

  /** A threshold that keeps {@code high} on the right, even after rounding. */
  private static float between(float low, float high, double share) {
    float threshold = (float) (low + share * ((double) high - low));
    return threshold < high ? threshold : low;
  }

  private static double purity(double[] left, double[] totals) {
    double leftSum = 0;
    double leftSquares = 0;
    double rightSum = 0;
    double rightSquares = 0;
    for (int c = 0; c < left.length; c++) {
      double right = totals[c] - left[c];
      leftSum += left[c];
      leftSquares += left[c] * left[c];
      rightSum += right;
      rightSquares += right * right;
    }
    return leftSquares / leftSum + (rightSum > 0 ? rightSquares / rightSum : 0);
  }
}
