package org.eegflow.pipeline.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.eegflow.methods.Classifier;
import org.junit.jupiter.api.Test;

class MetricCountsTest {
  private static final int[] TRUTH = {0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2};
  private static final double[][] SCORES = {
    {.7, .2, .1}, {.5, .3, .2}, {.2, .5, .3}, {.6, .1, .3}, {.3, .2, .5}, {.5, .4, .1},
    {.2, .7, .1}, {.5, .3, .2}, {.1, .5, .4}, {.3, .6, .1}, {.1, .3, .6}, {.3, .4, .3}
  };

  /** The values are scikit-learn's, with {@code multi_class="ovr"} for the AUC. */
  @Test
  void scoresAreThoseOfScikitLearn() {
    MetricCounts metricCounts = new MetricCounts(3);
    for (int i = 0; i < TRUTH.length; i++) {
      metricCounts.add(0, TRUTH[i], Classifier.best(SCORES[i]), SCORES[i]);
    }
    assertThat(metricCounts.accuracy()).isCloseTo(0.6666666667, within(1e-9));
    assertThat(metricCounts.balancedAccuracy()).isCloseTo(0.6388888889, within(1e-9));
    assertThat(metricCounts.kappa()).isCloseTo(0.4666666667, within(1e-9));
    assertThat(metricCounts.auc().orElseThrow()).isCloseTo(0.8429398148, within(1e-9));
    assertThat(metricCounts.confusion())
        .isDeepEqualTo(new int[][] {{4, 1, 1}, {1, 3, 0}, {0, 1, 1}});
    assertThat(metricCounts.chance()).isEqualTo(0.5);
  }

  @Test
  void aucIsTakenWithinFoldsWhereEachHoldsEveryClass() {
    MetricCounts metricCounts = new MetricCounts(2);
    add(metricCounts, 1, 0, 0.1);
    add(metricCounts, 1, 1, 0.2);
    add(metricCounts, 2, 0, 0.3);
    add(metricCounts, 2, 1, 0.4);
    assertThat(metricCounts.auc()).hasValue(1);
    add(metricCounts, 3, 1, 0.9);
    assertThat(metricCounts.auc().orElseThrow()).isCloseTo(5 / 6.0, within(1e-12));
  }

  @Test
  void oneClassGivesNoAucAndNeverNaN() {
    MetricCounts metricCounts = new MetricCounts(2);
    add(metricCounts, 1, 1, 0.9);
    assertThat(metricCounts.auc()).isEmpty();
    assertThat(metricCounts.kappa()).isZero();
    assertThat(metricCounts.balancedAccuracy()).isOne();
  }

  private static void add(MetricCounts metricCounts, int fold, int truth, double score) {
    metricCounts.add(fold, truth, score > 0.5 ? 1 : 0, new double[] {1 - score, score});
  }
}
