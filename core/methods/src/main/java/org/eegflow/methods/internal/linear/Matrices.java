package org.eegflow.methods.internal.linear;

import java.util.Arrays;
import java.util.List;

/**
 * Dense matrices as {@code [row][column]}. Nothing here changes its arguments unless it says so.
 */
public final class Matrices {
  private Matrices() {}

  public static double[][] identity(int size) {
    double[][] identity = new double[size][size];
    for (int i = 0; i < size; i++) {
      identity[i][i] = 1;
    }
    return identity;
  }

  public static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }

  public static double[][] transpose(double[][] matrix) {
    double[][] transposed = new double[matrix[0].length][matrix.length];
    for (int j = 0; j < transposed.length; j++) {
      double[] column = transposed[j];
      for (int i = 0; i < column.length; i++) {
        column[i] = matrix[i][j];
      }
    }
    return transposed;
  }

  /** A B. */
  public static double[][] multiply(double[][] a, double[][] b) {
    return product(a, b, false, false);
  }

  /** A Bᵀ: the dot product of each row of A with each row of B. */
  public static double[][] multiplyTransposed(double[][] a, double[][] b) {
    return product(a, b, true, false);
  }

  /** A B where that is known to be symmetric; the result is exactly so. */
  public static double[][] symmetricProduct(double[][] a, double[][] b) {
    return product(a, b, false, true);
  }

  private static double[][] product(
      double[][] a, double[][] b, boolean transposed, boolean symmetric) {
    return Products.of(
        a,
        b,
        transposed,
        symmetric,
        ScalarMatrixKernels.orFaster(transposed ? b.length : b[0].length));
  }

  /** X Xᵀ: the dot product of every pair of rows. */
  public static double[][] gram(double[][] rows) {
    return product(rows, rows, true, true);
  }

  /** W S Wᵀ for a symmetric S. */
  public static double[][] congruence(double[][] w, double[][] symmetric) {
    return product(multiply(w, symmetric), w, true, true);
  }

  /** Adds {@code factor × addend} to {@code sum}. */
  public static void addScaled(double[] sum, double factor, double[] addend) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * addend[i];
    }
  }

  /** Adds {@code factor × addend} to {@code sum}. */
  public static void addScaled(double[][] sum, double factor, double[][] addend) {
    for (int i = 0; i < sum.length; i++) {
      addScaled(sum[i], factor, addend[i]);
    }
  }

  public static double[][] scaled(double factor, double[][] matrix) {
    double[][] scaled = new double[matrix.length][matrix[0].length];
    addScaled(scaled, factor, matrix);
    return scaled;
  }

  /** The element-wise mean of one or more matrices of one shape. */
  public static double[][] average(List<double[][]> matrices) {
    double[][] first = matrices.get(0);
    double[][] mean = new double[first.length][first[0].length];
    for (double[][] matrix : matrices) {
      addScaled(mean, 1.0 / matrices.size(), matrix);
    }
    return mean;
  }

  public static double trace(double[][] matrix) {
    double trace = 0;
    for (int i = 0; i < matrix.length; i++) {
      trace += matrix[i][i];
    }
    return trace;
  }

  public static double dot(double[] a, double[] b) {
    // Four independent sums, so that the processor overlaps the additions.
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i < a.length - 3; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      first += a[i] * b[i];
    }
    return first + second + third + fourth;
  }

  /** The Frobenius inner product, Σ aᵢⱼ bᵢⱼ. */
  public static double dot(double[][] a, double[][] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += dot(a[i], b[i]);
    }
    return sum;
  }

  public static double[][] toDoubles(float[][] matrix) {
    double[][] wide = new double[matrix.length][];
    for (int i = 0; i < matrix.length; i++) {
      wide[i] = toDoubles(matrix[i]);
    }
    return wide;
  }

  public static double[] toDoubles(float[] values) {
    double[] wide = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      wide[i] = values[i];
    }
    return wide;
  }

  public static float[][] toFloats(double[][] matrix) {
    return Arrays.stream(matrix).map(Matrices::toFloats).toArray(float[][]::new);
  }

  public static float[] toFloats(double[] values) {
    float[] narrow = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      narrow[i] = (float) values[i];
    }
    return narrow;
  }
}
