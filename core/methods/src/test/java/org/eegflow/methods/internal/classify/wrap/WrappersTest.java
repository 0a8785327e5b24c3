package org.eegflow.methods.internal.classify.wrap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.Value;
import org.eegflow.methods.internal.classify.Problem;
import org.junit.jupiter.api.Test;

class WrappersTest {
  private static final Value NEAREST = Problem.method("knn", "k", 1);

  @Test
  void filterDropsMislabelledWindowsAndBalancesTheRest() {
    Problem problem =
        Problem.onALine(new double[] {0, 1, 2, 3, 21, 20, 22, 23, 1.5}, 0, 0, 0, 0, 0, 1, 1, 1, 1);
    Problem.Fit fit = problem.fit("filtered", "classifier", NEAREST);
    assertThat(fit.state().integers("misplaced")).containsExactly(4, 8);
    assertThat(problem.fit(NEAREST).label(21)).isZero();
    assertThat(fit.label(21)).isOne();
    assertThat(fit.figures().get(0).rows())
        .containsExactly("c0", "c0, dropped", "c1", "c1, dropped");
    assertThat(fit.figures().get(1).values())
        .isDeepEqualTo(new double[][] {{3, 3}, {1, 1}, {1, 0}});
    assertThat(problem.fit("filtered", "balance", false).state().integers("kept")).hasSize(7);
  }

  @Test
  void filterNeverDropsAWholeClass() {
    Problem problem =
        Problem.onALine(new double[] {0, 1, 2, 3, 4, 100, 101, 2.5}, 0, 0, 0, 0, 0, 0, 0, 1);
    assertThat(problem.fit("filtered").state().integers("kept")).contains(7);
  }

  @Property(tries = 100, seed = "1")
  void matchingIsTheBestOfAllPairings(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int size) {
    Random random = new Random(seed);
    int[][] gains = new int[size][];
    Arrays.setAll(gains, row -> random.ints(size, 0, 12).toArray());
    int[] rowOf = HungarianMethod.best(gains);
    assertThat(rowOf).doesNotHaveDuplicates();
    assertThat(IntStream.range(0, size).map(column -> gains[rowOf[column]][column]).sum())
        .isEqualTo(bestByTrial(gains, 0, 0));
  }

  private static int bestByTrial(int[][] gains, int row, int taken) {
    return IntStream.range(0, gains.length)
        .filter(column -> (taken >> column & 1) == 0)
        .map(column -> gains[row][column] + bestByTrial(gains, row + 1, taken | 1 << column))
        .max()
        .orElse(0);
  }

  /** Channel ch1 tells the classes apart; ch0 only tells groups of four apart, perfectly. */
  private static Problem channels(IntUnaryOperator groupOf) {
    Random random = new Random(1);
    int[] labels = IntStream.range(0, 120).map(i -> i / 4 % 2).toArray();
    float[][] vectors = Problem.blobs(1, 120, 6, 1, 0).vectors();
    for (int i = 0; i < vectors.length; i++) {
      vectors[i][0] = i % 4 == 0 ? random.nextFloat() : vectors[i - 1][0];
      vectors[i][1] = 0;
      vectors[i][2] += 3 * labels[i];
    }
    Problem plain = Problem.of(vectors, labels);
    int[] groups = IntStream.range(0, 120).map(groupOf).toArray();
    return new Problem(
        plain.layout(),
        new TrainingSet<>(List.of(vectors), labels, groups, plain.training().classes(), 1));
  }

  @Test
  void channelIsChosenOnFoldsThatKeepGroupsWhole() {
    Problem.Fit grouped = channels(i -> i / 4).fit("per-channel", "classifier", NEAREST);
    assertThat(grouped.state().text("channel")).isEqualTo("ch1");
    assertThat(grouped.figures().get(0).columns()).containsExactly("ch0", "ch1", "ch2");
    assertThat(grouped.scores(9, 9, 3, 0, 9, 9)).isEqualTo(grouped.scores(0, 0, 3, 0, 0, 0));
    Problem.Fit leaky = channels(i -> i).fit("per-channel", "classifier", NEAREST);
    assertThat(leaky.state().text("channel")).isEqualTo("ch0");
  }

  @Test
  void loneGroupIsCutIntoStretchesOfTime() {
    Problem.Fit fit = channels(i -> 0).fit("per-channel", "classifier", NEAREST);
    assertThat(fit.state().text("channel")).isEqualTo("ch1");
  }

  @Test
  void featuresWithoutAChannelAreNamed() {
    FeatureLayout mixed =
        new FeatureLayout(
            FeatureLayout.Form.VALUES, List.of(new FeatureLayout.Feature("csp1", "")));
    Problem problem = new Problem(mixed, Problem.blobs(1, 6, 1, 2, 1).training());
    assertThatThrownBy(() -> problem.fit("per-channel")).hasMessageContaining("one channel");
  }

  @Test
  void voteIsTheWeightedMeanOfScores() {
    Problem problem = Problem.blobs(1, 40, 2, 2, 1);
    Value voters = Value.list(List.of("lda", "knn"));
    double expected =
        0.75 * problem.fit("lda").scores(1, 0)[0] + 0.25 * problem.fit("knn").scores(1, 0)[0];
    assertThat(
            problem.fit("vote", "of", voters, "weights", Value.list(List.of("3", "1")))
                .scores(1, 0)[0])
        .isCloseTo(expected, within(1e-12));
    assertThatThrownBy(() -> problem.fit("vote", "of", voters, "weights", 1))
        .hasMessageContaining("each of the 2 classifiers");
  }

  @Test
  void calibrationMakesConfidenceMatchAccuracy() {
    Problem train = Problem.blobs(1, 300, 4, 2, 0.8);
    Problem test = Problem.blobs(2, 1000, 4, 2, 0.8);
    ToDoubleFunction<Problem.Fit> confidence =
        fit ->
            Arrays.stream(fit.load().scores(test.vectors()))
                .mapToDouble(scores -> scores[Classifier.best(scores)])
                .average()
                .orElseThrow();
    Problem.Fit plain = train.fit(NEAREST);
    Problem.Fit calibrated = train.fit("calibrated", "classifier", NEAREST);
    double accuracy = plain.accuracy(test);
    assertThat(calibrated.accuracy(test)).isEqualTo(accuracy);
    assertThat(confidence.applyAsDouble(plain)).isGreaterThan(accuracy + 0.15);
    assertThat(confidence.applyAsDouble(calibrated)).isCloseTo(accuracy, within(0.06));
  }
}
