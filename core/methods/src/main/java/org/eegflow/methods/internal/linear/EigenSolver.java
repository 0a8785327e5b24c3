package org.eegflow.methods.internal.linear;

import static org.eegflow.methods.internal.linear.MatrixKernels.PADDING;

import java.util.Arrays;
import org.eegflow.methods.MethodException;

/**
 * Householder reduction to a tridiagonal matrix, then shifted QL sweeps (Golub and Van Loan,
 * "Matrix Computations", 8.3). Every step works on whole rows so that it can run on {@link
 * MatrixKernels}; a library's scalar solver would be most of the cost of a tangent vector.
 */
final class EigenSolver {
  private static final int SWEEPS_PER_VALUE = 60;

  private final MatrixKernels kernels;
  private final int size;
  private final int width;
  private final double scale;
  private final double[] diagonal;

  /** Entry i joins rows i and i + 1. */
  private final double[] beside;

  /** Reflection m, I − v vᵀ, acts on the first m rows; its v is zero where none was needed. */
  private final double[][] reflections;

  EigenSolver(double[][] symmetric, MatrixKernels kernels) {
    this.kernels = kernels;
    size = symmetric.length;
    width = (size + PADDING - 1) / PADDING * PADDING;
    diagonal = new double[size];
    beside = new double[size];
    reflections = new double[size][width];
    double norm = Math.sqrt(Matrices.dot(symmetric, symmetric));
    if (!Double.isFinite(norm)) {
      throw new MethodException("a matrix holds values that are not finite");
    }
    scale = norm == 0 ? 1 : Math.scalb(1.0, Math.getExponent(norm));
    double[][] rows = new double[size][width];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        rows[i][j] = symmetric[i][j] * (1 / scale);
      }
    }
    reduce(rows);
  }

  /** The eigenvalues, largest first. */
  double[] values() {
    diagonalise(new double[0][]);
    return Arrays.stream(order()).mapToDouble(i -> scale * diagonal[i]).toArray();
  }

  SymmetricEigen valuesAndVectors() {
    double[][] basis = basis();
    diagonalise(basis);
    int[] order = order();
    double[] values = new double[size];
    double[][] vectors = new double[size][size];
    for (int i = 0; i < size; i++) {
      values[i] = scale * diagonal[order[i]];
      for (int column = 0; column < size; column += PADDING) {
        System.arraycopy(
            basis[column / PADDING],
            order[i] * PADDING,
            vectors[i],
            column,
            Math.min(PADDING, size - column));
      }
    }
    return new SymmetricEigen(values, vectors);
  }

  private void reduce(double[][] rows) {
    double[] w = new double[width];
    for (int m = size - 1; m > 0; m--) {
      double[] row = rows[m];
      diagonal[m] = row[m];
      double last = row[m - 1];
      double others = dot(row, row, m - 1);
      if (others < 1e-200) {
        beside[m - 1] = last;
        continue;
      }
      double length = Math.copySign(Math.sqrt(others + last * last), last);
      beside[m - 1] = -length;
      double[] v = reflections[m];
      double normaliser = 1 / Math.sqrt(length * (length + last));
      for (int j = 0; j < m - 1; j++) {
        v[j] = row[j] * normaliser;
      }
      v[m - 1] = (last + length) * normaliser;
      kernels.combine(rows, m, v, w);
      Arrays.fill(w, m, width, 0);
      Matrices.addScaled(w, -dot(v, w, m) / 2, v);
      kernels.subtractOuter(rows, m, v, w);
      kernels.subtractOuter(rows, m, w, v);
    }
    diagonal[0] = rows[0][0];
  }

  /** The rows in which the matrix is tridiagonal, cut into panels of {@code PADDING} columns. */
  private double[][] basis() {
    double[][] rows = new double[size][width];
    for (int i = 0; i < size; i++) {
      rows[i][i] = 1;
    }
    double[] w = new double[width];
    for (int m = 2; m < size; m++) {
      kernels.combine(rows, m, reflections[m], w);
      kernels.subtractOuter(rows, m, reflections[m], w);
    }
    double[][] panels = new double[width / PADDING][size * PADDING];
    for (int column = 0; column < size; column++) {
      double[] panel = panels[column / PADDING];
      int lane = column % PADDING;
      for (int i = 0; i < size; i++) {
        panel[i * PADDING + lane] = rows[column][i];
      }
    }
    return panels;
  }

  private void diagonalise(double[][] basis) {
    double[] cosines = new double[size];
    double[] sines = new double[size];
    for (int first = 0; first < size; first++) {
      for (int sweeps = 0; ; sweeps++) {
        int last = first;
        // The matrix was scaled to a norm near one, so this is the rounding of its largest value.
        while (last < size - 1 && Math.abs(beside[last]) > 0x1p-52) {
          last++;
        }
        if (last == first) {
          break;
        }
        if (sweeps == SWEEPS_PER_VALUE) {
          throw new MethodException("the eigenvalues of a matrix could not be found");
        }
        sweep(first, last, cosines, sines);
        for (double[] panel : basis) {
          kernels.rotate(panel, first, last, cosines, sines);
        }
      }
    }
  }

  /**
   * One QL step with a Wilkinson shift, which notes its rotations. The pivot is carried times the
   * product of the rotations' lengths, so that no rotation waits for the root and division of the
   * one before.
   */
  private void sweep(int first, int last, double[] cosines, double[] sines) {
    double origin = diagonal[first];
    double gap = (diagonal[first + 1] - origin) / (2 * beside[first]);
    // The shift is origin − offset, kept apart so that a tiny offset is not rounded away.
    double offset = beside[first] / (gap + Math.copySign(Math.sqrt(gap * gap + 1), gap));
    double carried = (diagonal[last] - origin) + offset;
    double carriedBefore = 1;
    double squaredProduct = 1;
    double product = 1;
    double inverse = 1;
    double cosine = 1;
    double sine = 0;
    for (int i = last - 1; i >= first; i--) {
      double link = beside[i];
      double shifted = (diagonal[i] - origin) + offset;
      double kept = cosine * link;
      double settled = cosine * (carried * inverse);
      double scaledLink = link * product;
      squaredProduct = carried * carried + link * link * squaredProduct;
      product = Math.sqrt(squaredProduct);
      beside[i + 1] = sine * (product * inverse);
      inverse = 1 / product;
      sine = scaledLink * inverse;
      cosine = carried * inverse;
      diagonal[i + 1] = origin + (settled + sine * (cosine * kept + sine * shifted) - offset);
      cosines[i] = cosine;
      sines[i] = sine;
      double next = carried * shifted - link * link * carriedBefore;
      carriedBefore = carried;
      carried = next;
      if (squaredProduct < 1e-200 || squaredProduct > 1e200) {
        carried *= inverse;
        carriedBefore *= inverse;
        squaredProduct = 1;
        product = 1;
        inverse = 1;
      }
    }
    diagonal[first] = origin + (cosine * (carried * inverse) - offset);
    beside[first] = sine * (carried * inverse);
    beside[last] = 0;
  }

  /** The indexes of the diagonal by falling value. */
  private int[] order() {
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      int place = i;
      for (; place > 0 && diagonal[order[place - 1]] < diagonal[i]; place--) {
        order[place] = order[place - 1];
      }
      order[place] = i;
    }
    return order;
  }

  private static double dot(double[] a, double[] b, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
