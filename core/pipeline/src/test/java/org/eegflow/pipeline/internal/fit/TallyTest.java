package org.eegflow.pipeline.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.eegflow.methods.Classifier;
import org.junit.jupiter.api.Test;

class TallyTest {
  private static final int[] TRUTH = {0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2};
  private static final double[][] SCORES = {
    {.7, .2, .1}, {.5, .3, .2}, {.2, .5, .3}, {.6, .1, .3}, {.3, .2, .5}, {.5, .4, .1},
    {.2, .7, .1}, {.5, .3, .2}, {.1, .5, .4}, {.3, .6, .1}, {.1, .3, .6}, {.3, .4, .3}
  };

  /** The values are scikit-learn's, with {@code multi_class="ovr"} for the AUC. */
  @Test
  void scoresAreThoseOfScikitLearn() {
    Tally tally = new Tally(3);
    for (int i = 0; i < TRUTH.length; i++) {
      tally.add(0, TRUTH[i], Classifier.best(SCORES[i]), SCORES[i]);
    }
    assertThat(tally.accuracy()).isCloseTo(0.6666666667, within(1e-9));
    assertThat(tally.balancedAccuracy()).isCloseTo(0.6388888889, within(1e-9));
    assertThat(tally.kappa()).isCloseTo(0.4666666667, within(1e-9));
    assertThat(tally.auc().orElseThrow()).isCloseTo(0.8429398148, within(1e-9));
    assertThat(tally.confusion()).isDeepEqualTo(new int[][] {{4, 1, 1}, {1, 3, 0}, {0, 1, 1}});
    assertThat(tally.chance()).isEqualTo(0.5);
  }

  @Test
  void aucIsTakenWithinFoldsWhereEachHoldsEveryClass() {
    Tally tally = new Tally(2);
    add(tally, 1, 0, 0.1);
    add(tally, 1, 1, 0.2);
    add(tally, 2, 0, 0.3);
    add(tally, 2, 1, 0.4);
    assertThat(tally.auc()).hasValue(1);
    add(tally, 3, 1, 0.9);
    assertThat(tally.auc().orElseThrow()).isCloseTo(5 / 6.0, within(1e-12));
  }

  @Test
  void oneClassGivesNoAucAndNeverNaN() {
    Tally tally = new Tally(2);
    add(tally, 1, 1, 0.9);
    assertThat(tally.auc()).isEmpty();
    assertThat(tally.kappa()).isZero();
    assertThat(tally.balancedAccuracy()).isOne();
  }

  private static void add(Tally tally, int fold, int truth, double score) {
    tally.add(fold, truth, score > 0.5 ? 1 : 0, new double[] {1 - score, score});
  }
}
