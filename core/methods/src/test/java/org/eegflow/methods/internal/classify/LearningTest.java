package org.eegflow.methods.internal.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.eegflow.methods.FeatureLayout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LearningTest {
  private static Problem quadrants(long seed) {
    float[][] vectors = Problem.blobs(seed, 400, 2, 1, 0).vectors();
    return Problem.of(
        vectors, Arrays.stream(vectors).mapToInt(v -> v[0] * v[1] > 0 ? 1 : 0).toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"decision-tree", "random-forest", "extra-trees", "neural-network", "svm"})
  void oppositeQuadrantsAreLearned(String type) {
    assertThat(quadrants(1).fit(type).accuracy(quadrants(2))).isGreaterThan(0.85);
  }

  @Test
  void deeperNetworkLearnsToo() {
    Problem.Fit fit = quadrants(1).fit("neural-network", "layers", 3, "hidden", 8);
    assertThat(fit.accuracy(quadrants(2))).isGreaterThan(0.93);
  }

  @ParameterizedTest
  @ValueSource(strings = {"random-forest", "extra-trees"})
  void forestBeatsOneTreeOnNoisyFeatures(String type) {
    Problem train = Problem.blobs(1, 200, 25, 2, 0.6);
    Problem test = Problem.blobs(2, 400, 25, 2, 0.6);
    assertThat(train.fit(type).accuracy(test))
        .isGreaterThan(train.fit("decision-tree").accuracy(test) + 0.1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lda", "logistic-regression", "naive-bayes"})
  void farMoreFeaturesThanWindowsAreLearned(String type) {
    Problem.Fit fit = Problem.blobs(1, 30, 2080, 2, 0.4).fit(type);
    assertThat(fit.accuracy(Problem.blobs(2, 60, 2080, 2, 0.4))).isGreaterThan(0.9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"knn", "fuzzy-knn", "svm", "naive-bayes", "lda", "neural-network"})
  void scoresRankWindowsThatAreAllClear(String type) {
    double[][] scores =
        Problem.blobs(1, 60, 40, 2, 3)
            .fit(type)
            .load()
            .scores(Problem.blobs(2, 40, 40, 2, 3).vectors());
    assertThat(Arrays.stream(scores).map(each -> (float) each[1]).distinct().count())
        .isGreaterThan(25);
  }

  @Test
  void mdmMeasuresRatiosNotDifferences() {
    float[][] variances = {{1}, {1}, {100}, {100}};
    Problem.Fit fit =
        Problem.of(FeatureLayout.Form.COVARIANCE, variances, new int[] {0, 0, 1, 1}, 2).fit("mdm");
    assertThat(fit.label(9)).isZero();
    assertThat(fit.label(11)).isOne();
  }

  @Test
  void mdmNamesTheFeaturesItNeeds() {
    assertThatThrownBy(() -> Problem.blobs(1, 6, 3, 2, 1).fit("mdm"))
        .hasMessageContaining("must be of type covariance");
  }
}
