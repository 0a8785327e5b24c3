package org.eegflow.methods.internal.classify.linear;

import java.util.Arrays;
import org.eegflow.methods.internal.distance.Measure;
import org.eegflow.methods.internal.distance.PointTable;
import org.eegflow.methods.internal.linear.Matrices;

/**
 * The shrinkage of Ledoit and Wolf (2004): the sample covariance's variance over its squared
 * distance from a scaled identity.
 */
final class LedoitWolf {
  private LedoitWolf() {}

  /** For centred vectors, {@code [item][feature]}. */
  static double of(double[][] vectors) {
    double n = vectors.length;
    int features = vectors[0].length;
    double trace = Matrices.dot(vectors, vectors) / n;
    if (trace == 0) {
      return 1;
    }
    // Everything below is in units of the trace, which keeps the floats in range.
    double fourth =
        Arrays.stream(vectors)
            .mapToDouble(vector -> Matrices.dot(vector, vector) / trace)
            .map(squared -> squared * squared / n)
            .sum();
    double squaredNorm = squaredGramNorm(vectors, 1 / Math.sqrt(n * trace));
    double distance = squaredNorm - 1.0 / features;
    double noise = (fourth - squaredNorm) / n;
    return noise < distance ? Math.max(0, noise / distance) : 1;
  }

  /** ‖XᵀX‖² equals ‖XXᵀ‖², so the smaller of the two is computed, a row at a time. */
  private static double squaredGramNorm(double[][] x, double scale) {
    boolean wide = x.length < x[0].length;
    float[][] points = wide ? new float[x.length][x[0].length] : new float[x[0].length][x.length];
    for (int i = 0; i < x.length; i++) {
      for (int f = 0; f < x[i].length; f++) {
        points[wide ? i : f][wide ? f : i] = (float) (scale * x[i][f]);
      }
    }
    double[][] sums =
        new PointTable(Measure.DOT, points)
            .compareAll(
                points,
                row -> {
                  double sum = 0;
                  for (int j = 0; j < points.length; j++) {
                    sum += (double) row[j] * row[j];
                  }
                  return new double[] {sum};
                });
    return Arrays.stream(sums).mapToDouble(sum -> sum[0]).sum();
  }
}
