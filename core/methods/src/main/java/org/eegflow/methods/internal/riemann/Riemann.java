package org.eegflow.methods.internal.riemann;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.eegflow.methods.internal.linear.Matrices;
import org.eegflow.methods.internal.linear.SymmetricEigen;

/**
 * The affine-invariant geometry of symmetric positive definite matrices, each {@code [n][n]}. An
 * eigenvalue that rounding has pushed to zero or below is raised to a floor, so results are finite.
 *
 * <p>Barachant, Bonnet, Congedo and Jutten, "Multiclass brain-computer interface classification by
 * Riemannian geometry", IEEE TBME 59(4), 2012.
 */
public final class Riemann {
  private static final double SMALLEST_RATIO = 1e-14;
  private static final double MEAN_TOLERANCE = 1e-6;
  private static final int MEAN_ROUNDS = 100;

  private Riemann() {}

  public static double[][] log(double[][] matrix) {
    return mapPositive(SymmetricEigen.of(matrix), Math::log);
  }

  /** The inverse of {@link #log}; takes any symmetric matrix. */
  public static double[][] exp(double[][] symmetric) {
    return SymmetricEigen.of(symmetric).map(Math::exp);
  }

  /** The symmetric W with W C W = I. */
  public static double[][] inverseRoot(double[][] matrix) {
    return mapPositive(SymmetricEigen.of(matrix), value -> 1 / Math.sqrt(value));
  }

  /** δ(A, B) = ‖log(A^-½ B A^-½)‖, the Frobenius norm. */
  public static double distance(double[][] a, double[][] b) {
    return distanceFrom(inverseRoot(a), b);
  }

  /** {@link #distance} from a matrix whose {@link #inverseRoot} is at hand. */
  public static double distanceFrom(double[][] inverseRoot, double[][] other) {
    double[] values = SymmetricEigen.valuesOf(Matrices.congruence(inverseRoot, other));
    double floor = floor(values);
    double sum = 0;
    for (double value : values) {
      double log = Math.log(Math.max(value, floor));
      sum += log * log;
    }
    return Math.sqrt(sum);
  }

  /** The point a share t of the way from A to B: A^½ (A^-½ B A^-½)^t A^½. */
  public static double[][] geodesic(double[][] a, double[][] b, double t) {
    SymmetricEigen start = SymmetricEigen.of(a);
    double[][] seenFromA =
        Matrices.congruence(mapPositive(start, value -> 1 / Math.sqrt(value)), b);
    return Matrices.congruence(
        mapPositive(start, Math::sqrt),
        mapPositive(SymmetricEigen.of(seenFromA), value -> Math.pow(value, t)));
  }

  /**
   * The M that minimises Σ δ²(M, Cᵢ), where the logarithms log(M^-½ Cᵢ M^-½) sum to zero. Gradient
   * descent from the arithmetic mean, with Barzilai-Borwein steps.
   */
  public static double[][] mean(List<double[][]> matrices) {
    SymmetricEigen start = SymmetricEigen.of(Matrices.average(matrices));
    // M = root rootᵀ. Moving this frame along with M keeps successive gradients comparable.
    double[][] root = mapPositive(start, Math::sqrt);
    double[][] whitener = mapPositive(start, value -> 1 / Math.sqrt(value));
    double[][] gradient = meanLog(whitener, matrices);
    double step = 1;
    for (int round = 0; round < MEAN_ROUNDS; round++) {
      double squared = Matrices.dot(gradient, gradient);
      if (squared < MEAN_TOLERANCE * MEAN_TOLERANCE) {
        break;
      }
      SymmetricEigen half = SymmetricEigen.of(Matrices.scaled(step / 2, gradient));
      root = Matrices.multiply(root, half.map(Math::exp));
      whitener = Matrices.multiply(half.map(value -> Math.exp(-value)), whitener);
      double[][] next = meanLog(whitener, matrices);
      double curvature = (squared - Matrices.dot(gradient, next)) / (step * squared);
      // On this manifold the curvature of the cost is never under one; less is rounding.
      step = 1 / Math.max(1, curvature);
      gradient = next;
    }
    return Matrices.gram(root);
  }

  private static double[][] meanLog(double[][] whitener, List<double[][]> matrices) {
    double[][] mean = new double[whitener.length][whitener.length];
    for (double[][] matrix : matrices) {
      Matrices.addScaled(mean, 1.0 / matrices.size(), log(Matrices.congruence(whitener, matrix)));
    }
    return mean;
  }

  /**
   * The upper triangle of log(R^-½ C R^-½), off-diagonal entries times √2, so that its Euclidean
   * length is δ(R, C).
   */
  public static float[] tangent(double[][] inverseRoot, double[][] matrix) {
    return upper(log(Matrices.congruence(inverseRoot, matrix)), Math.sqrt(2));
  }

  /** The upper triangle, row by row: the vector of a covariance feature. */
  public static float[] upper(double[][] symmetric) {
    return upper(symmetric, 1);
  }

  private static float[] upper(double[][] symmetric, double offDiagonalWeight) {
    int size = symmetric.length;
    float[] upper = new float[size * (size + 1) / 2];
    int next = 0;
    for (int i = 0; i < size; i++) {
      upper[next++] = (float) symmetric[i][i];
      for (int j = i + 1; j < size; j++) {
        upper[next++] = (float) (offDiagonalWeight * symmetric[i][j]);
      }
    }
    return upper;
  }

  /** The inverse of {@link #upper(double[][])}. */
  public static double[][] fromUpper(float[] upper) {
    int size = (int) Math.sqrt(2.0 * upper.length);
    double[][] matrix = new double[size][size];
    int next = 0;
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        matrix[i][j] = upper[next];
        matrix[j][i] = upper[next++];
      }
    }
    return matrix;
  }

  private static double[][] mapPositive(SymmetricEigen eigen, DoubleUnaryOperator function) {
    double floor = floor(eigen.values());
    return eigen.map(value -> function.applyAsDouble(Math.max(value, floor)));
  }

  private static double floor(double[] descending) {
    return Math.max(SMALLEST_RATIO * descending[0], Float.MIN_NORMAL);
  }
}
