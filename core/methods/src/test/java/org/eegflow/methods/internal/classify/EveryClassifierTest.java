package org.eegflow.methods.internal.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.ClassifierMethod;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Figure;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Methods;
import org.eegflow.methods.State;
import org.eegflow.methods.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The contract, held against every registered classifier. */
class EveryClassifierTest {
  private static final int MATRIX_FEATURES = 6;

  static Stream<Value> classifiers() {
    Stream<Value> registered =
        Methods.all(ClassifierMethod.class).stream()
            .map(ClassifierMethod::name)
            .map(
                name ->
                    switch (name) {
                      case "vote" -> Problem.method(name, "of", Value.list(List.of("lda", "knn")));
                      case "random-forest", "extra-trees" -> Problem.method(name, "trees", 20);
                      case "gradient-boosting" -> Problem.method(name, "rounds", 20);
                      case "neural-network" -> Problem.method(name, "steps", 200, "hidden", 16);
                      default -> Problem.method(name);
                    });
    return Stream.concat(
        registered,
        Stream.of(
            Problem.method("knn", "distance", "kl"),
            Problem.method("fuzzy-knn", "standardize", "never"),
            Problem.method("svm", "kernel", "kl"),
            Problem.method("svm", "kernel", "linear"),
            Problem.method("svm", "kernel", "polynomial"),
            Problem.method("svm", "kernel", "linear", "standardize", "never"),
            Problem.method("svm", "kernel", "polynomial", "standardize", "never"),
            Problem.method("lda", "standardize", false),
            Problem.method("logistic-regression", "standardize", false)));
  }

  static Stream<Value> weighable() {
    return classifiers()
        .filter(
            each ->
                Methods.configure(ClassifierMethod.class, each).method().settings().stream()
                    .anyMatch(setting -> setting.name().equals("class-weights")));
  }

  /** Positive definite 3 x 3 matrices with positive entries, which every classifier accepts. */
  private static Problem matrices(long seed, int classes, double gap, int... labels) {
    Random random = new Random(seed);
    float[][] vectors = new float[labels.length][MATRIX_FEATURES];
    for (int i = 0; i < labels.length; i++) {
      for (int f = 0; f < MATRIX_FEATURES; f++) {
        boolean diagonal = f == 0 || f == 3 || f == 5;
        vectors[i][f] = (float) (random.nextDouble() + (diagonal ? 3 : 0) + gap * labels[i]);
      }
    }
    return Problem.of(FeatureLayout.Form.COVARIANCE, vectors, labels, classes);
  }

  private static int[] cycle(int size, int classes) {
    return IntStream.range(0, size).map(i -> i % classes).toArray();
  }

  private static void assertProbabilities(double[] scores, int classes) {
    assertThat(scores).hasSize(classes);
    assertThat(Arrays.stream(scores)).allMatch(score -> score >= 0 && score <= 1);
    assertThat(Arrays.stream(scores).sum()).isCloseTo(1, within(1e-9));
  }

  @Property(tries = 12, seed = "1")
  void storedStateGivesTheSameBitsAloneAndInBatches(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 70) int size,
      @ForAll @IntRange(min = 2, max = 4) int classes) {
    Problem problem = matrices(seed, classes, 0.3, cycle(size, classes));
    float[][] queries = matrices(seed + 1, classes, 0.3, cycle(19, classes)).vectors();
    classifiers()
        .forEach(
            method -> {
              Problem.Fit fit = problem.fit(method);
              byte[] bytes = fit.state().toBytes();
              assertThat(problem.fit(method).state().toBytes()).as(method.show()).isEqualTo(bytes);
              Classifier stored =
                  new Problem.Fit(problem, fit.chosen(), State.fromBytes(bytes)).load();
              double[][] batch = fit.load().scores(queries);
              for (int q = 0; q < queries.length; q++) {
                assertThat(stored.scores(queries[q])).as(method.show()).isEqualTo(batch[q]);
                assertProbabilities(batch[q], classes);
              }
              assertThat(stored.scores(new float[0][])).isEmpty();
            });
    assertThat(problem.vectors())
        .isDeepEqualTo(matrices(seed, classes, 0.3, cycle(size, classes)).vectors());
  }

  @ParameterizedTest
  @MethodSource("classifiers")
  void separateClassesAreLearned(Value method) {
    Problem.Fit fit = matrices(1, 3, 1.2, cycle(90, 3)).fit(method);
    assertThat(fit.accuracy(matrices(2, 3, 1.2, cycle(90, 3)))).isGreaterThan(0.95);
  }

  @ParameterizedTest
  @MethodSource("classifiers")
  void clearCasesAreNeverCertain(Value method) {
    Classifier classifier = matrices(1, 2, 2, cycle(40, 2)).fit(method).load();
    for (double[] scores : classifier.scores(matrices(2, 2, 2, cycle(20, 2)).vectors())) {
      assertThat((float) scores[Classifier.best(scores)]).isLessThan(1f);
    }
  }

  @ParameterizedTest
  @MethodSource("classifiers")
  void absentClassScoresZero(Value method) {
    int[] labels = Arrays.stream(cycle(20, 2)).map(c -> 2 * c).toArray();
    Problem problem = matrices(1, 4, 1, labels);
    double[] scores = problem.fit(method).scores(problem.vectors()[1]);
    assertThat(new double[] {scores[1], scores[3]}).containsOnly(0);
    assertThat(Classifier.best(scores)).isEqualTo(2);
  }

  @ParameterizedTest
  @MethodSource("classifiers")
  void loneClassScoresOne(Value method) {
    Problem problem = matrices(1, 2, 1, 1, 1, 1);
    assertThat(problem.fit(method).scores(problem.vectors()[0])).containsExactly(0, 1);
    assertThatCode(problem.fit(method)::figures).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @MethodSource("classifiers")
  void noTrainingWindowsIsNamed(Value method) {
    Problem some = matrices(1, 2, 1, 0, 1);
    Problem none = new Problem(some.layout(), some.training().subset(new int[0]));
    assertThatThrownBy(() -> none.fit(method))
        .isInstanceOf(MethodException.class)
        .hasMessageContaining("training windows");
  }

  @ParameterizedTest
  @MethodSource("classifiers")
  void constantFeaturesGiveProbabilities(Value method) {
    float[][] same = new float[12][];
    Arrays.fill(same, new float[] {2, 0, 0, 2, 0, 2});
    Problem.Fit fit = Problem.of(FeatureLayout.Form.COVARIANCE, same, cycle(12, 3), 3).fit(method);
    assertProbabilities(fit.scores(same[0]), 3);
    assertProbabilities(fit.scores(5, 1, 1, 4, 1, 3), 3);
    for (Figure figure : fit.figures()) {
      assertThat(Arrays.stream(figure.values()).flatMapToDouble(Arrays::stream))
          .allMatch(Double::isFinite);
    }
  }

  @ParameterizedTest
  @MethodSource("classifiers")
  void wildQueriesGiveProbabilities(Value method) {
    Problem.Fit fit = matrices(1, 3, 1, cycle(30, 3)).fit(method);
    float huge = Float.MAX_VALUE;
    assertProbabilities(fit.scores(huge, huge, 0, huge, -huge, huge), 3);
    assertProbabilities(fit.scores(new float[MATRIX_FEATURES]), 3);
    assertProbabilities(fit.scores(-1, 1e-30f, 0, 1e20f, 0, -5), 3);
  }

  @ParameterizedTest
  @MethodSource("classifiers")
  void wildTrainingWindowGivesProbabilitiesOrIsNamed(Value method) {
    Problem problem = matrices(1, 2, 1, cycle(30, 2));
    problem.vectors()[7][0] = 1e30f;
    try {
      for (double[] scores : problem.fit(method).load().scores(problem.vectors())) {
        assertProbabilities(scores, 2);
      }
    } catch (MethodException e) {
      assertThat(method.show()).contains("never");
      assertThat(e).hasMessageContaining("standardize");
    }
  }

  @ParameterizedTest
  @MethodSource("weighable")
  void heavierClassIsPredictedMoreOften(Value method) {
    Problem problem = matrices(1, 2, 0.15, cycle(200, 2));
    float[][] queries = matrices(2, 2, 0.15, cycle(200, 2)).vectors();
    ToLongFunction<String> wins =
        heavy -> {
          Map<String, Value> fields = new HashMap<>(((Value.Fields) method).fields());
          fields.put("class-weights", new Value.Fields(Map.of(heavy, Value.of("8")), 0));
          if (method.show().matches(".*(tree|forest|boosting).*")) {
            fields.put("min-leaf", Value.of("10"));
          }
          return Arrays.stream(problem.fit(new Value.Fields(fields, 0)).load().scores(queries))
              .filter(scores -> Classifier.best(scores) == 1)
              .count();
        };
    assertThat(wins.applyAsLong("c1")).isGreaterThan(wins.applyAsLong("c0") + 30);
  }

  @Test
  void badClassWeightsAreNamed() {
    Problem problem = matrices(1, 2, 1, 0, 1);
    Function<Map<String, Value>, Problem.Fit> fit =
        weights -> problem.fit("lda", "class-weights", new Value.Fields(weights, 0));
    assertThatThrownBy(() -> fit.apply(Map.of("rest", Value.of("2"))))
        .hasMessage("'class-weights' names 'rest', but the classes are: c0, c1");
    assertThatThrownBy(() -> fit.apply(Map.of("c0", Value.of("0"))))
        .hasMessageStartingWith("'class-weights': 'c0' must be a number from");
  }
}
