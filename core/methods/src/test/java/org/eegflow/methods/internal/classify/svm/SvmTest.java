package org.eegflow.methods.internal.classify.svm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.internal.classify.ClassScores;
import org.eegflow.methods.internal.classify.Problem;
import org.eegflow.methods.internal.linear.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against LIBSVM used through its public interface, with its own kernels. */
class SvmTest {
  private static final double GAMMA = 0.4;

  private static double divergence(float[] p, float[] q) {
    return IntStream.range(0, p.length)
        .mapToDouble(i -> (p[i] - q[i]) * Math.log((double) p[i] / q[i]) / 2)
        .sum();
  }

  private static svm_node[] nodes(String kernel, float[] vector, int serial, float[][] training) {
    boolean precomputed = kernel.equals("kl");
    double[] values =
        precomputed
            ? DoubleStream.concat(
                    DoubleStream.of(serial + 1),
                    Arrays.stream(training)
                        .mapToDouble(t -> Math.exp(-GAMMA * divergence(vector, t))))
                .toArray()
            : Matrices.toDoubles(vector);
    svm_node[] nodes = new svm_node[values.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = new svm_node();
      nodes[i].index = i;
      nodes[i].value = values[i];
    }
    return nodes;
  }

  private static svm_model reference(String kernel, double c, Problem problem) {
    float[][] vectors = problem.vectors();
    svm_problem data = new svm_problem();
    data.l = vectors.length;
    data.y = Arrays.stream(problem.training().labels()).asDoubleStream().toArray();
    data.x = new svm_node[data.l][];
    Arrays.setAll(data.x, i -> nodes(kernel, vectors[i], i, vectors));
    svm_parameter parameter = new svm_parameter();
    parameter.kernel_type = List.of("linear", "polynomial", "rbf", "", "kl").indexOf(kernel);
    parameter.gamma = GAMMA;
    parameter.degree = 3;
    parameter.coef0 = 1;
    parameter.C = c;
    parameter.eps = 1e-6;
    parameter.cache_size = 10;
    return svm.svm_train(data, parameter);
  }

  private static Problem problem(String kernel, long seed, int size, int classes) {
    Problem blobs = Problem.blobs(seed, size, 5, classes, 0.6);
    if (!kernel.equals("kl")) {
      return blobs;
    }
    Arrays.stream(blobs.vectors()).forEach(vector -> vector[0] = -vector[0]);
    return blobs.asDistributions();
  }

  @ParameterizedTest
  @CsvSource({
    "rbf,2,10",
    "rbf,4,1",
    "kl,2,10",
    "kl,3,1",
    "linear,2,30",
    "linear,3,0.1",
    "polynomial,3,0.1"
  })
  void marginsAreThoseOfLibsvm(String kernel, int classes, double c) {
    Problem problem = problem(kernel, 1, 301, classes);
    String scale = kernel.equals("linear") ? "balance" : "gamma";
    Classifier ours =
        problem
            .fit(
                "svm",
                "kernel",
                kernel,
                "c",
                c,
                "standardize",
                "never",
                scale,
                kernel.equals("linear") ? false : GAMMA)
            .load();
    svm_model theirs = reference(kernel, c, problem);
    for (float[] query : problem(kernel, 2, 30, classes).vectors()) {
      double[] margins = new double[classes * (classes - 1) / 2];
      double vote =
          svm.svm_predict_values(theirs, nodes(kernel, query, 0, problem.vectors()), margins);
      double[] worst = new double[classes];
      Arrays.fill(worst, Double.MAX_VALUE);
      int pair = 0;
      for (int a = 0; a < classes; a++) {
        for (int b = a + 1; b < classes; b++) {
          worst[a] = Math.min(worst[a], margins[pair]);
          worst[b] = Math.min(worst[b], -margins[pair++]);
        }
      }
      assertThat(ours.scores(query)).containsExactly(ClassScores.fromLogits(worst), within(5e-3));
      if (worst[Classifier.best(worst)] > 0.01) {
        assertThat(Classifier.best(ours.scores(query))).isEqualTo((int) vote);
      }
    }
  }

  @Test
  void klKernelIsScaledByTheMedianDivergence() {
    float[][] points = problem("kl", 1, 7, 2).vectors();
    double[] sorted =
        IntStream.range(0, 49)
            .filter(n -> n / 7 < n % 7)
            .mapToDouble(n -> divergence(points[n / 7], points[n % 7]))
            .sorted()
            .toArray();
    assertThat(DefaultGamma.ofMedianDivergence(points, 1)).isCloseTo(1 / sorted[10], within(1e-4));
  }

  @Test
  void gammaFactorMultipliesOneOverTheFeatureCount() {
    Problem problem = problem("rbf", 1, 60, 2);
    float[] query = problem.vectors()[0];
    assertThat(problem.fit("svm", "gamma-factor", 10).scores(query))
        .containsExactly(problem.fit("svm", "gamma", 2).scores(query), within(1e-3));
  }

  @Test
  void settingThatTheKernelLacksIsRefused() {
    Problem problem = problem("rbf", 1, 6, 2);
    assertThatThrownBy(() -> problem.fit("svm", "degree", 2))
        .hasMessage("the rbf kernel has no 'degree'");
    assertThatThrownBy(() -> problem.fit("svm", "kernel", "linear", "gamma", 2))
        .hasMessage("the linear kernel has no 'gamma'");
  }

  @Test
  void fitsOnManyThreadsAgree() {
    Problem problem = problem("rbf", 1, 200, 3);
    assertThat(
            IntStream.range(0, 8)
                .parallel()
                .mapToObj(run -> Arrays.toString(problem.fit("svm").state().toBytes()))
                .distinct())
        .hasSize(1);
  }
}
