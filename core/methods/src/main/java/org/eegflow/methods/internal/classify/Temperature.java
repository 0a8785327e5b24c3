package org.eegflow.methods.internal.classify;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.eegflow.methods.Classifier;

/** Finds the factor that turns margins into the most likely logits. It never changes a label. */
public final class Temperature {
  /** The range searched, as the mean spread of a window's logits. */
  private static final double FLATTEST = 0.01;

  private static final double STEEPEST = 1000;
  private static final int HALVINGS = 20;

  private Temperature() {}

  /**
   * Minimises the cross-entropy against targets softened as Platt does, so that perfectly separated
   * windows still give a finite factor.
   *
   * @param margins {@code [window][class]}, larger for likelier; minus infinity for an absent class
   */
  public static double fit(double[][] margins, int[] labels) {
    int[] usable =
        IntStream.range(0, labels.length)
            .filter(i -> Double.isFinite(margins[i][labels[i]]))
            .toArray();
    double spread = Arrays.stream(usable).mapToDouble(i -> spread(margins[i])).average().orElse(0);
    if (spread < Double.MIN_NORMAL * STEEPEST) {
      return 1;
    }
    double low = FLATTEST / spread;
    double high = STEEPEST / spread;
    double smoothing = 2.0 / (usable.length + 2);
    for (int round = 0; round < HALVINGS; round++) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      double slope = 0;
      for (int i : usable) {
        slope += slope(margins[i], labels[i], middle, smoothing);
      }
      if (slope > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private static double spread(double[] margins) {
    DoubleSummaryStatistics range =
        Arrays.stream(margins).filter(Double::isFinite).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  /** One window's derivative by the factor: the expected margin less the target's. */
  private static double slope(double[] margins, int label, double factor, double smoothing) {
    double top = margins[Classifier.best(margins)];
    double odds = 0;
    double expected = 0;
    double sum = 0;
    int present = 0;
    for (double margin : margins) {
      if (Double.isFinite(margin)) {
        double each = Math.exp(factor * (margin - top));
        odds += each;
        expected += each * (margin - top);
        sum += margin - top;
        present++;
      }
    }
    return expected / odds - (1 - smoothing) * (margins[label] - top) - smoothing * sum / present;
  }
}
