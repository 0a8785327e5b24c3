package org.eegflow.methods.internal.classify.svm;

import java.util.Arrays;
import java.util.stream.IntStream;
import libsvm.SolverBridge;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.classify.ClassIndexes;
import org.eegflow.methods.internal.distance.PointTable;

/**
 * The SVM for one pair of classes: Σ coefficient·K(x, support) + bias, above 0 for the first.
 *
 * @param support indexes into the points that all pairs of classes share
 */
record BinarySvm(int first, int second, int[] support, double[] coefficients, double bias) {
  /** Trains on the points of the two classes; {@code costs} holds each class's C. */
  static BinarySvm train(
      SvmKernel kernel, TrainingSet<float[]> training, int first, int second, double[] costs) {
    int[] firsts = ClassIndexes.of(training, first);
    int[] members =
        IntStream.concat(Arrays.stream(firsts), Arrays.stream(ClassIndexes.of(training, second)))
            .toArray();
    float[][] points = training.subset(members).items().toArray(float[][]::new);
    PointTable table = kernel.table(points);
    float[] row = table.newRow();
    SolverBridge.Solution solution =
        SolverBridge.solve(
            i -> {
              table.compare(points[i], row);
              kernel.finish(table, row);
              return row;
            },
            Arrays.stream(points).mapToDouble(kernel::self).toArray(),
            firsts.length,
            costs[first],
            costs[second]);
    double[] all = solution.coefficients();
    int[] used = IntStream.range(0, all.length).filter(i -> all[i] != 0).toArray();
    return new BinarySvm(
        first,
        second,
        Arrays.stream(used).map(i -> members[i]).toArray(),
        Arrays.stream(used).mapToDouble(i -> all[i]).toArray(),
        solution.bias());
  }

  static BinarySvm from(State state) {
    return new BinarySvm(
        state.integer("first"),
        state.integer("second"),
        state.integers("support"),
        state.doubles("coefficients"),
        state.number("bias"));
  }

  State toState() {
    return State.builder()
        .put("first", first)
        .put("second", second)
        .put("support", support)
        .put("coefficients", coefficients)
        .put("bias", bias)
        .build();
  }

  BinarySvm withSupport(int[] indexes, double[] weights) {
    return new BinarySvm(first, second, indexes, weights, bias);
  }

  /** Σ coefficient·support: under the linear kernel this one vector stands for them all. */
  float[] normal(float[][] points) {
    double[] sum = new double[points[0].length];
    for (int s = 0; s < support.length; s++) {
      for (int f = 0; f < sum.length; f++) {
        sum[f] += coefficients[s] * points[support[s]][f];
      }
    }
    float[] normal = new float[sum.length];
    for (int f = 0; f < sum.length; f++) {
      normal[f] = (float) sum[f];
    }
    return normal;
  }

  double margin(float[] kernelRow) {
    double even = bias;
    double odd = 0;
    int s = 0;
    for (; s + 1 < support.length; s += 2) {
      even += coefficients[s] * kernelRow[support[s]];
      odd += coefficients[s + 1] * kernelRow[support[s + 1]];
    }
    double margin = even + odd + (s < support.length ? coefficients[s] * kernelRow[support[s]] : 0);
    // An extreme unstandardized value can overflow a dot product; the margin is then undefined.
    return Double.isFinite(margin) ? margin : 0;
  }
}
