package org.eegflow.methods.internal.linear;

import java.util.Arrays;
import org.eegflow.methods.internal.simd.Kernels;

/** The scalar implementation; it takes rows of any length. */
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
    return columns < STRIP ? INSTANCE : Fastest.KERNELS;
  }

  @Override
  public void multiply(double[][] a, int rows, double[] strip, double[][] product, int column) {
    int width = Math.min(STRIP, product[0].length);
    double[] sums = new double[STRIP];
    for (int i = 0; i < rows; i++) {
      double[] row = a[i];
      for (int lane = 0; lane < width; lane += 4) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int k = 0; k < row.length; k++) {
          int at = k * STRIP + lane;
          first += row[k] * strip[at];
          second += row[k] * strip[at + 1];
          third += row[k] * strip[at + 2];
          fourth += row[k] * strip[at + 3];
        }
        sums[lane] = first;
        sums[lane + 1] = second;
        sums[lane + 2] = third;
        sums[lane + 3] = fourth;
      }
      System.arraycopy(sums, 0, product[i], column, width);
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
  public void rotate(double[] panel, int first, int last, double[] cosines, double[] sines) {
    for (int i = last - 1; i >= first; i--) {
      double cosine = cosines[i];
      double sine = sines[i];
      for (int at = i * PADDING; at < (i + 1) * PADDING; at++) {
        double above = panel[at];
        double below = panel[at + PADDING];
        panel[at + PADDING] = sine * above + cosine * below;
        panel[at] = cosine * above - sine * below;
      }
    }
  }
}
