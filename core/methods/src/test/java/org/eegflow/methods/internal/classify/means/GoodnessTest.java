package org.eegflow.methods.internal.classify.means;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Figure;
import org.eegflow.methods.internal.classify.Problem;
import org.junit.jupiter.api.Test;

class GoodnessTest {
  /** Class means (1, 2, 5, 0) and (5, 4, 5, 2); goodness 1, 0.5, 0 and 1. */
  private static final Problem PROBLEM =
      Problem.of(
          new float[][] {{0, 0, 5, 0}, {2, 4, 5, 0}, {4, 2, 5, 2}, {6, 6, 5, 2}}, 0, 0, 1, 1);

  private static double[] closeness(float[] query, Object... settings) {
    Problem.Fit fit = PROBLEM.fit("goodness", settings);
    return new Goodness()
        .closeness(fit.chosen().settings(), fit.state().state("model").state("means"))
        .apply(query);
  }

  private static double[] goodness(double threshold) {
    return PROBLEM.fit("goodness", "threshold", threshold).figures().get(0).values()[0];
  }

  @Test
  void goodnessIsTheShareOfWindowsNearestTheirOwnMean() {
    assertThat(goodness(0.45)).containsExactly(1, 0.5, 0, 1);
    assertThat(goodness(0.6)).containsExactly(1, 0, 0, 1);
  }

  @Test
  void thresholdNeverRemovesTheBestFeature() {
    Problem noisy = Problem.onALine(new double[] {0, 1, 9, 2, 8, 10}, 0, 0, 0, 1, 1, 1);
    assertThat(noisy.fit("goodness", "threshold", 1).label(10)).isOne();
  }

  @Test
  void squaredDistancesAreWeightedAsEachVariantSays() {
    float[] query = {0, 0, 99, 0};
    assertThat(closeness(query)).containsExactly(-(1 + 2 + 0), -(25 + 8 + 4));
    assertThat(closeness(query, "exponent", 2)).containsExactly(-(1 + 1 + 0), -(25 + 4 + 4));
    assertThat(closeness(query, "weight", "inverse"))
        .containsExactly(new double[] {-(0.5 + 4 / 1.5), -(12.5 + 16 / 1.5 + 2)}, within(1e-12));
  }

  /** From numpy.cov with aweights 1, 0.5 and 1. */
  @Test
  void pearsonIsTheWeightedCorrelation() {
    float[] query = {3, 1, 99, 2};
    assertThat(closeness(query, "distance", "pearson"))
        .containsExactly(new double[] {-0.2857143, 0.4728662}, within(1e-6));
    assertThat(closeness(query, "distance", "centered-pearson"))
        .containsExactly(new double[] {0.0000000, 0.0000000}, within(1e-6));
  }

  @Test
  void mapHasARowForEachBandAndAColumnForEachFrame() {
    FeatureLayout image =
        new FeatureLayout(
            FeatureLayout.Form.VALUES,
            IntStream.range(0, 4)
                .mapToObj(
                    f -> new FeatureLayout.Feature("f" + f, "C3", f < 2 ? 0.5 : 0.6, 9 + f % 2))
                .toList());
    Figure map = new Problem(image, PROBLEM.training()).fit("goodness").figures().get(0);
    assertThat(map.kind()).isEqualTo(Figure.Kind.MAP);
    assertThat(map.rows()).containsExactly("C3 9.0 Hz", "C3 10.0 Hz");
    assertThat(map.columns()).containsExactly("0.5", "0.6");
    assertThat(Arrays.deepToString(map.values())).isEqualTo("[[1.0, NaN], [0.5, 1.0]]");
  }
}
