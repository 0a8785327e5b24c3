package org.eegflow.methods.internal.linear;

import static org.eegflow.methods.internal.linear.MatrixKernels.STRIP;

/**
 * Matrix products, a strip of columns at a time. Each strip is first copied side by side, to stay
 * in cache.
 */
final class Products {
  private Products() {}

  /**
   * A B, or A Bᵀ if {@code transposed}. If {@code symmetric}, the upper half is computed and
   * mirrored.
   */
  static double[][] of(
      double[][] a, double[][] b, boolean transposed, boolean symmetric, MatrixKernels kernels) {
    int inner = a[0].length;
    int columns = transposed ? b.length : b[0].length;
    int width = Math.min(STRIP, columns);
    double[][] product = new double[a.length][columns];
    double[] strip = new double[inner * STRIP];
    for (int start = 0; start < columns; start += STRIP) {
      // The last strip overlaps its neighbour and writes the same values again.
      int column = Math.min(start, columns - width);
      if (transposed) {
        for (int lane = 0; lane < width; lane++) {
          spread(b[column + lane], strip, lane);
        }
      } else {
        for (int k = 0; k < inner; k++) {
          System.arraycopy(b[k], column, strip, k * STRIP, width);
        }
      }
      kernels.multiply(a, symmetric ? column + width : a.length, strip, product, column);
    }
    for (int i = 0; symmetric && i < columns; i++) {
      double[] row = product[i];
      for (int j = 0; j < i; j++) {
        row[j] = product[j][i];
      }
    }
    return product;
  }

  private static void spread(double[] row, double[] strip, int lane) {
    for (int k = 0; k < row.length; k++) {
      strip[k * STRIP + lane] = row[k];
    }
  }
}
