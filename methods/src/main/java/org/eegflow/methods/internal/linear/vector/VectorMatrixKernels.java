package org.eegflow.methods.internal.linear.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.eegflow.methods.internal.linear.MatrixKernels;

/**
 * Keeps a few vectors of columns in registers while the rows pass. Vectors have 512 bits at most.
 */
public final class VectorMatrixKernels implements MatrixKernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  public VectorMatrixKernels() {
    if (LANES < 2) {
      throw new UnsupportedOperationException("this processor has no vector unit");
    }
  }

  @Override
  public void multiply(double[][] a, int rows, double[] strip, double[][] product, int column) {
    for (int row = 0; row < rows; row += 4) {
      for (int lane = 0; lane < STRIP; lane += 2 * LANES) {
        tile(a, row, strip, lane, product, column + lane);
      }
    }
  }

  private static void tile(
      double[][] a, int row, double[] strip, int lane, double[][] product, int column) {
    // Past the last row, that row is computed again.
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
    for (int k = 0; k < a0.length; k++) {
      DoubleVector left = DoubleVector.fromArray(SPECIES, strip, k * STRIP + lane);
      DoubleVector right = DoubleVector.fromArray(SPECIES, strip, k * STRIP + (lane + LANES));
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
    for (int column = 0; column < size; column += 4 * LANES) {
      DoubleVector sum0 = DoubleVector.zero(SPECIES);
      DoubleVector sum1 = sum0;
      DoubleVector sum2 = sum0;
      DoubleVector sum3 = sum0;
      for (int i = 0; i < size; i++) {
        double[] row = rows[i];
        DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[i]);
        sum0 = sum0.add(weight.mul(DoubleVector.fromArray(SPECIES, row, column)));
        sum1 = sum1.add(weight.mul(DoubleVector.fromArray(SPECIES, row, column + LANES)));
        sum2 = sum2.add(weight.mul(DoubleVector.fromArray(SPECIES, row, column + 2 * LANES)));
        sum3 = sum3.add(weight.mul(DoubleVector.fromArray(SPECIES, row, column + 3 * LANES)));
      }
      sum0.intoArray(out, column);
      sum1.intoArray(out, column + LANES);
      sum2.intoArray(out, column + 2 * LANES);
      sum3.intoArray(out, column + 3 * LANES);
    }
  }

  @Override
  public void subtractOuter(double[][] rows, int size, double[] u, double[] v) {
    for (int column = 0; column < size; column += 4 * LANES) {
      int at1 = column + LANES;
      int at2 = column + 2 * LANES;
      int at3 = column + 3 * LANES;
      DoubleVector v0 = DoubleVector.fromArray(SPECIES, v, column);
      DoubleVector v1 = DoubleVector.fromArray(SPECIES, v, at1);
      DoubleVector v2 = DoubleVector.fromArray(SPECIES, v, at2);
      DoubleVector v3 = DoubleVector.fromArray(SPECIES, v, at3);
      for (int i = 0; i < size; i++) {
        double[] row = rows[i];
        DoubleVector factor = DoubleVector.broadcast(SPECIES, u[i]);
        DoubleVector row0 = DoubleVector.fromArray(SPECIES, row, column);
        DoubleVector row1 = DoubleVector.fromArray(SPECIES, row, at1);
        DoubleVector row2 = DoubleVector.fromArray(SPECIES, row, at2);
        DoubleVector row3 = DoubleVector.fromArray(SPECIES, row, at3);
        row0.sub(factor.mul(v0)).intoArray(row, column);
        row1.sub(factor.mul(v1)).intoArray(row, at1);
        row2.sub(factor.mul(v2)).intoArray(row, at2);
        row3.sub(factor.mul(v3)).intoArray(row, at3);
      }
    }
  }

  @Override
  public void rotate(double[] panel, int first, int last, double[] cosines, double[] sines) {
    for (int lane = 0; lane < PADDING; lane += 4 * LANES) {
      int end = last * PADDING + lane;
      DoubleVector below0 = DoubleVector.fromArray(SPECIES, panel, end);
      DoubleVector below1 = DoubleVector.fromArray(SPECIES, panel, end + LANES);
      DoubleVector below2 = DoubleVector.fromArray(SPECIES, panel, end + 2 * LANES);
      DoubleVector below3 = DoubleVector.fromArray(SPECIES, panel, end + 3 * LANES);
      for (int i = last - 1; i >= first; i--) {
        int at = i * PADDING + lane;
        DoubleVector cosine = DoubleVector.broadcast(SPECIES, cosines[i]);
        DoubleVector sine = DoubleVector.broadcast(SPECIES, sines[i]);
        DoubleVector above = DoubleVector.fromArray(SPECIES, panel, at);
        sine.mul(above).add(cosine.mul(below0)).intoArray(panel, at + PADDING);
        below0 = cosine.mul(above).sub(sine.mul(below0));
        above = DoubleVector.fromArray(SPECIES, panel, at + LANES);
        sine.mul(above).add(cosine.mul(below1)).intoArray(panel, at + PADDING + LANES);
        below1 = cosine.mul(above).sub(sine.mul(below1));
        above = DoubleVector.fromArray(SPECIES, panel, at + 2 * LANES);
        sine.mul(above).add(cosine.mul(below2)).intoArray(panel, at + PADDING + 2 * LANES);
        below2 = cosine.mul(above).sub(sine.mul(below2));
        above = DoubleVector.fromArray(SPECIES, panel, at + 3 * LANES);
        sine.mul(above).add(cosine.mul(below3)).intoArray(panel, at + PADDING + 3 * LANES);
        below3 = cosine.mul(above).sub(sine.mul(below3));
      }
      int start = first * PADDING + lane;
      below0.intoArray(panel, start);
      below1.intoArray(panel, start + LANES);
      below2.intoArray(panel, start + 2 * LANES);
      below3.intoArray(panel, start + 3 * LANES);
    }
  }
}
