package org.eegflow.methods.internal.classify.tree;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eegflow.methods.internal.classify.ClassScores;
import org.eegflow.methods.internal.linear.Matrices;

/** Grows one tree. */
final class TreeGrower {
  /**
   * A node's probabilities are shrunk towards its parent's, which count as this many vectors. A
   * pure leaf keeps its label but is not certain, and larger leaves rank above smaller ones.
   */
  private static final double PARENT_WEIGHT = 0.5;

  private final float[][] columns;
  private final int[] labels;
  private final double[] weights;
  private final TreeParameters parameters;
  private final Splitter splitter;
  private final int[] features;
  private final float[] thresholds;
  private final int[] links;
  private final DoubleStream.Builder shares = DoubleStream.builder();
  private int nodes;
  private int leaves;

  private TreeGrower(
      float[][] columns, int[] labels, double[] weights, TreeParameters parameters, Random random) {
    this.columns = columns;
    this.labels = labels;
    this.weights = weights;
    this.parameters = parameters;
    splitter = new Splitter(columns, labels, weights, parameters, random);
    features = new int[2 * labels.length];
    thresholds = new float[features.length];
    links = new int[features.length];
  }

  /** {@code columns} is {@code [feature][item]}. */
  static Tree grow(
      float[][] columns,
      int[] labels,
      double[] classWeights,
      TreeParameters parameters,
      long seed) {
    Random random = new Random(seed);
    double[] weights = new double[labels.length];
    for (int i = 0; i < labels.length; i++) {
      int item = parameters.bootstrap() ? random.nextInt(labels.length) : i;
      weights[item] += classWeights[labels[item]];
    }
    double[] even = new double[classWeights.length];
    Arrays.fill(even, 1.0 / even.length);
    TreeGrower grower = new TreeGrower(columns, labels, weights, parameters, random);
    grower.addNode(
        IntStream.range(0, labels.length).filter(i -> weights[i] > 0).toArray(), 0, even);
    return new Tree(
        Arrays.copyOf(grower.features, grower.nodes),
        Arrays.copyOf(grower.thresholds, grower.nodes),
        Arrays.copyOf(grower.links, grower.nodes),
        Matrices.toFloats(grower.shares.build().toArray()));
  }

  private void addNode(int[] items, int depth, double[] parent) {
    int node = nodes++;
    double[] totals = new double[parent.length];
    boolean pure = true;
    for (int item : items) {
      totals[labels[item]] += weights[item];
      pure &= labels[item] == labels[items[0]];
    }
    double[] own = ClassScores.normalize(totals.clone());
    Arrays.setAll(
        own,
        c -> (items.length * own[c] + PARENT_WEIGHT * parent[c]) / (items.length + PARENT_WEIGHT));
    Splitter.Split split =
        pure || depth >= parameters.maxDepth() ? null : splitter.find(items, totals);
    if (split == null) {
      features[node] = Tree.LEAF;
      links[node] = leaves++ * own.length;
      Arrays.stream(own).forEach(shares);
      return;
    }
    features[node] = split.feature();
    thresholds[node] = split.threshold();
    IntPredicate goesLeft = item -> columns[split.feature()][item] <= split.threshold();
    addNode(Arrays.stream(items).filter(goesLeft).toArray(), depth + 1, own);
    links[node] = nodes;
    addNode(Arrays.stream(items).filter(goesLeft.negate()).toArray(), depth + 1, own);
  }
}
