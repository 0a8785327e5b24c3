package org.eegflow.methods.internal.linear.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.eegflow.methods.internal.linear.MatrixKernels;

/** Works on strips of columns two vectors wide, which stay in registers while the rows pass. */
public final class VectorMatrixKernels implements MatrixKernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final int STRIP = 2 * LANES;

  public VectorMatrixKernels() {
    if (LANES < 2 || STRIP > PADDING) {
      throw new UnsupportedOperationException("this processor's vectors do not suit");
    }
  }

  @Override
  public void multiply(double[][] a, double[][] b, double[][] product, boolean upper) {
    int columns = b[0].length;
    for (int strip = 0; strip < columns; strip += STRIP) {
      // Tiles at the edges overlap their neighbours and write the same values again.
      int column = Math.min(strip, columns - STRIP);
      int rows = upper ? Math.min(a.length, column + STRIP) : a.length;
      for (int row = 0; row < rows; row += 4) {
        tile(a, b, product, row, column);
      }
    }
  }

  private static void tile(double[][] a, double[][] b, double[][] product, int row, int column) {
    int second = Math.min(row + 1, a.length - 1);
    int third = Math.min(row + 2, a.length - 1);
    int fourth = Math.min(row + 3, a.length - 1);
    double[] a0 = a[row];
    double[] a1 = a[second];
    double[] a2 = a[third];
    double[] a3 = a[fourth];
    DoubleVector left0 = DoubleVector.zero(SPECIES);
    DoubleVector left1 = left0;
    DoubleVector left2 = left0;
    DoubleVector left3 = left0;
    DoubleVector right0 = left0;
    DoubleVector right1 = left0;
    DoubleVector right2 = left0;
    DoubleVector right3 = left0;
    for (int k = 0; k < b.length; k++) {
      DoubleVector left = DoubleVector.fromArray(SPECIES, b[k], column);
      DoubleVector right = DoubleVector.fromArray(SPECIES, b[k], column + LANES);
      DoubleVector factor = DoubleVector.broadcast(SPECIES, a0[k]);
      left0 = left0.add(factor.mul(left));
      right0 = right0.add(factor.mul(right));
      factor = DoubleVector.broadcast(SPECIES, a1[k]);
      left1 = left1.add(factor.mul(left));
      right1 = right1.add(factor.mul(right));
      factor = DoubleVector.broadcast(SPECIES, a2[k]);
      left2 = left2.add(factor.mul(left));
      right2 = right2.add(factor.mul(right));
      factor = DoubleVector.broadcast(SPECIES, a3[k]);
      left3 = left3.add(factor.mul(left));
      right3 = right3.add(factor.mul(right));
    }
    left0.intoArray(product[row], column);
    right0.intoArray(product[row], column + LANES);
    left1.intoArray(product[second], column);
    right1.intoArray(product[second], column + LANES);
    left2.intoArray(product[third], column);
    right2.intoArray(product[third], column + LANES);
    left3.intoArray(product[fourth], column);
    right3.intoArray(product[fourth], column + LANES);
  }

  @Override
  public void combine(double[][] rows, int size, double[] weights, double[] out) {
    for (int column = 0; column < size; column += STRIP) {
      DoubleVector left = DoubleVector.zero(SPECIES);
      DoubleVector right = left;
      for (int i = 0; i < size; i++) {
        DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[i]);
        left = left.add(weight.mul(DoubleVector.fromArray(SPECIES, rows[i], column)));
        right = right.add(weight.mul(DoubleVector.fromArray(SPECIES, rows[i], column + LANES)));
      }
      left.intoArray(out, column);
      right.intoArray(out, column + LANES);
    }
  }

  @Override
  public void subtractOuter(double[][] rows, int size, double[] u, double[] v) {
    for (int column = 0; column < size; column += STRIP) {
      DoubleVector left = DoubleVector.fromArray(SPECIES, v, column);
      DoubleVector right = DoubleVector.fromArray(SPECIES, v, column + LANES);
      for (int i = 0; i < size; i++) {
        double[] row = rows[i];
        DoubleVector factor = DoubleVector.broadcast(SPECIES, u[i]);
        DoubleVector.fromArray(SPECIES, row, column).sub(factor.mul(left)).intoArray(row, column);
        DoubleVector.fromArray(SPECIES, row, column + LANES)
            .sub(factor.mul(right))
            .intoArray(row, column + LANES);
      }
    }
  }

  @Override
  public void rotate(double[][] rows, int first, int last, double[] cosines, double[] sines) {
    for (int column = 0; column < rows.length; column += STRIP) {
      DoubleVector left = DoubleVector.fromArray(SPECIES, rows[last], column);
      DoubleVector right = DoubleVector.fromArray(SPECIES, rows[last], column + LANES);
      for (int i = last - 1; i >= first; i--) {
        DoubleVector cosine = DoubleVector.broadcast(SPECIES, cosines[i]);
        DoubleVector sine = DoubleVector.broadcast(SPECIES, sines[i]);
        DoubleVector leftAbove = DoubleVector.fromArray(SPECIES, rows[i], column);
        DoubleVector rightAbove = DoubleVector.fromArray(SPECIES, rows[i], column + LANES);
        double[] below = rows[i + 1];
        sine.mul(leftAbove).add(cosine.mul(left)).intoArray(below, column);
        sine.mul(rightAbove).add(cosine.mul(right)).intoArray(below, column + LANES);
        left = cosine.mul(leftAbove).sub(sine.mul(left));
        right = cosine.mul(rightAbove).sub(sine.mul(right));
      }
      left.intoArray(rows[first], column);
      right.intoArray(rows[first], column + LANES);
    }
  }
}
