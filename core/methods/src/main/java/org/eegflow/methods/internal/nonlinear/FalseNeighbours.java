package org.eegflow.methods.internal.nonlinear;

import java.util.ArrayList;
import java.util.List;

/**
 * Chooses an embedding dimension (Kennel, Brown and Abarbanel, 1992). A nearest neighbour at
 * distance R is false if the next coordinate differs by more than {@code ratio} × R, or if with it
 * the distance exceeds {@code size} standard deviations.
 *
 * @param limit a dimension is enough if under this share of neighbours is false
 */
record FalseNeighbours(int maxDimension, double limit, double ratio, double size) {
  /**
   * The first dimension that is enough, else the one with the fewest false neighbours. Dimensions
   * that leave fewer than half the samples are not tried.
   */
  int dimension(RankedSeries series, int delay) {
    List<Counter> tried = new ArrayList<>();
    for (int dimension = 1;
        dimension <= maxDimension && 2L * dimension * delay <= series.length();
        dimension++) {
      Counter tally = new Counter(this, series, new Embedding(dimension, delay));
      if (tally.isUnder(limit)) {
        return dimension;
      }
      tried.add(tally);
    }
    int best = 1;
    double fewest = Double.POSITIVE_INFINITY;
    for (Counter tally : tried) {
      if (tally.isUnder(fewest)) {
        fewest = tally.share();
        best = tally.embedding.dimension();
      }
    }
    return best;
  }

  /** Counts one dimension's false neighbours, but only as many as a question needs. */
  private static final class Counter {
    private final FalseNeighbours rule;
    private final RankedSeries series;
    private final Embedding embedding;
    private final NearestNeighbours neighbours;
    private int asked;
    private int found;

    Counter(FalseNeighbours rule, RankedSeries series, Embedding embedding) {
      this.rule = rule;
      this.series = series;
      this.embedding = embedding;
      neighbours = new NearestNeighbours(series, embedding);
    }

    boolean isUnder(double share) {
      int count = neighbours.size();
      while ((double) found / count < share && (double) (found + count - asked) / count >= share) {
        askNext();
      }
      return (double) found / count < share;
    }

    double share() {
      while (asked < neighbours.size()) {
        askNext();
      }
      return (double) found / asked;
    }

    private void askNext() {
      float[] samples = series.samples();
      int own = neighbours.time(asked) + embedding.reach();
      int other = neighbours.nearest(asked++) + embedding.reach();
      double squared = neighbours.squaredDistance();
      double gap = (double) samples[own] - samples[other];
      double far = rule.size() * series.deviation();
      if (gap * gap > rule.ratio() * rule.ratio() * squared || squared + gap * gap > far * far) {
        found++;
      }
    }
  }
}
