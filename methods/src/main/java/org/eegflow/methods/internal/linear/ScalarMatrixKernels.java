package org.eegflow.methods.internal.linear;

import java.util.Arrays;
import org.eegflow.methods.internal.simd.Kernels;

/** The plain twin of the vector kernels; it takes rows of any length. */
final class ScalarMatrixKernels implements MatrixKernels {
  static final MatrixKernels INSTANCE = new ScalarMatrixKernels();

  /** A class of its own, so that work on a few channels never loads the Vector API. */
  private static final class Fastest {
    static final MatrixKernels KERNELS =
        Kernels.choose(MatrixKernels.class, VECTOR_CLASS, INSTANCE);
  }

  private ScalarMatrixKernels() {}

  /** These kernels for short rows, else the fastest. */
  static MatrixKernels orFaster(int columns) {
    return columns < PADDING ? INSTANCE : Fastest.KERNELS;
  }

  @Override
  public void multiply(double[][] a, double[][] b, double[][] product, boolean upper) {
    for (int i = 0; i < a.length; i++) {
      double[] sum = product[i];
      for (int k = 0; k < b.length; k++) {
        double factor = a[i][k];
        double[] row = b[k];
        for (int j = upper ? i : 0; j < sum.length; j++) {
          sum[j] += factor * row[j];
        }
      }
    }
  }

  @Override
  public void combine(double[][] rows, int size, double[] weights, double[] out) {
    Arrays.fill(out, 0, size, 0);
    for (int i = 0; i < size; i++) {
      double weight = weights[i];
      double[] row = rows[i];
      for (int j = 0; j < size; j++) {
        out[j] += weight * row[j];
      }
    }
  }

  @Override
  public void subtractOuter(double[][] rows, int size, double[] u, double[] v) {
    for (int i = 0; i < size; i++) {
      double factor = u[i];
      double[] row = rows[i];
      for (int j = 0; j < size; j++) {
        row[j] -= factor * v[j];
      }
    }
  }

  @Override
  public void rotate(double[][] rows, int first, int last, double[] cosines, double[] sines) {
    for (int i = last - 1; i >= first; i--) {
      double cosine = cosines[i];
      double sine = sines[i];
      double[] above = rows[i];
      double[] below = rows[i + 1];
      for (int j = 0; j < rows.length; j++) {
        double lower = below[j];
        below[j] = sine * above[j] + cosine * lower;
        above[j] = cosine * above[j] - sine * lower;
      }
    }
  }
}
