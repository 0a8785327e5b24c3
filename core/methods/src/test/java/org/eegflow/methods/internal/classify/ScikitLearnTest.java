package org.eegflow.methods.internal.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against values that scikit-learn gave on simulated inputs; see scikit_learn_values.py. */
class ScikitLearnTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  private record Case(JsonNode values) {
    static Case named(String name) throws IOException {
      try (InputStream in = Case.class.getResourceAsStream("/classify/scikit-learn.json")) {
        return new Case(JSON.readTree(in).required(name));
      }
    }

    <T> T get(String key, Class<T> type) {
      return JSON.convertValue(values.required(key), type);
    }

    double[][] scores(String type, Object... settings) {
      return Problem.of(get("train", float[][].class), get("labels", int[].class))
          .fit(type, settings)
          .load()
          .scores(get("test", float[][].class));
    }
  }

  private static void assertClose(double[][] actual, double[][] expected, double tolerance) {
    for (int i = 0; i < expected.length; i++) {
      assertThat(actual[i]).containsExactly(expected[i], within(tolerance));
    }
  }

  /** Probabilities, with long odds drawn in as ours are. */
  private static double[][] expected(Case data, String key) {
    return Arrays.stream(data.get(key, double[][].class))
        .map(row -> ClassScores.fromLogits(Arrays.stream(row).map(Math::log).toArray()))
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @ValueSource(strings = {"two", "three"})
  void naiveBayesMatches(String name) throws IOException {
    Case data = Case.named(name);
    assertClose(data.scores("naive-bayes"), expected(data, "naive-bayes"), 1e-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"two", "three", "wide"})
  void ldaMatches(String name) throws IOException {
    Case data = Case.named(name);
    assertClose(data.scores("lda", "shrinkage", 0.3), expected(data, "lda"), 1e-5);
    assertClose(
        data.scores("lda"),
        data.scores("lda", "shrinkage", data.get("ledoit-wolf", Double.class)),
        1e-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"two", "three", "wide"})
  void logisticRegressionMatches(String name) throws IOException {
    Case data = Case.named(name);
    assertClose(data.scores("logistic-regression", "c", 0.1), expected(data, "logistic"), 1e-4);
    assertClose(
        data.scores("logistic-regression", "c", 0.1, "balance", true),
        expected(data, "logistic-balanced"),
        1e-4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"two", "three", "wide"})
  void fuzzyKnnMatchesInverseSquareWeights(String name) throws IOException {
    Case data = Case.named(name);
    assertClose(data.scores("fuzzy-knn"), data.get("fuzzy-knn", double[][].class), 1e-3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"two", "three"})
  void gradientBoostingMatches(String name) throws IOException {
    Case data = Case.named(name);
    for (boolean balance : new boolean[] {false, true}) {
      Object[] settings = {
        "rounds",
        8,
        "learning-rate",
        0.3,
        "max-depth",
        2,
        "min-leaf",
        7,
        "feature-share",
        1,
        "balance",
        balance
      };
      assertClose(
          data.scores("gradient-boosting", settings),
          expected(data, balance ? "boosting-balanced" : "boosting"),
          1e-5);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"two", "three"})
  void treeFindsTheSameLeaves(String name) throws IOException {
    Case data = Case.named(name);
    // A leaf of seven leans on its parent by at most a fifteenth.
    assertClose(
        data.scores("decision-tree", "max-depth", 2, "min-leaf", 7),
        data.get("tree", double[][].class),
        0.04);
  }
}
