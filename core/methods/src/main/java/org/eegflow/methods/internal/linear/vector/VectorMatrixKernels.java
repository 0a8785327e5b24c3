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

  /** Java 17 boxes a vector whose class it does not know; a cast to this tells it. */
  private static final Class<? extends DoubleVector> EXACT = DoubleVector.zero(SPECIES).getClass();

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
      DoubleVector factor = EXACT.cast(DoubleVector.broadcast(SPECIES, a0[k]));
      left0 = EXACT.cast(left0).add(factor.mul(left));
      right0 = EXACT.cast(right0).add(factor.mul(right));
      factor = EXACT.cast(DoubleVector.broadcast(SPECIES, a1[k]));
      left1 = EXACT.cast(left1).add(factor.mul(left));
      right1 = EXACT.cast(right1).add(factor.mul(right));
      factor = EXACT.cast(DoubleVector.broadcast(SPECIES, a2[k]));
      left2 = EXACT.cast(left2).add(factor.mul(left));
      right2 = EXACT.cast(right2).add(factor.mul(right));
      factor = EXACT.cast(DoubleVector.broadcast(SPECIES, a3[k]));
      left3 = EXACT.cast(left3).add(factor.mul(left));
      right3 = EXACT.cast(right3).add(factor.mul(right));
    }
    EXACT.cast(left0).intoArray(product[row], column);
    EXACT.cast(right0).intoArray(product[row], column + LANES);
    EXACT.cast(left1).intoArray(product[second], column);
    EXACT.cast(right1).intoArray(product[second], column + LANES);
    EXACT.cast(left2).intoArray(product[third], column);
    EXACT.cast(right2).intoArray(product[third], column + LANES);
    EXACT.cast(left3).intoArray(product[fourth], column);
    EXACT.cast(right3).intoArray(product[fourth], column + LANES);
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
        DoubleVector weight = EXACT.cast(DoubleVector.broadcast(SPECIES, weights[i]));
        sum0 = EXACT.cast(sum0).add(weight.mul(DoubleVector.fromArray(SPECIES, row, column)));
        sum1 =
            EXACT.cast(sum1).add(weight.mul(DoubleVector.fromArray(SPECIES, row, column + LANES)));
        sum2 =
            EXACT
                .cast(sum2)
                .add(weight.mul(DoubleVector.fromArray(SPECIES, row, column + 2 * LANES)));
        sum3 =
            EXACT
                .cast(sum3)
                .add(weight.mul(DoubleVector.fromArray(SPECIES, row, column + 3 * LANES)));
      }
      EXACT.cast(sum0).intoArray(out, column);
      EXACT.cast(sum1).intoArray(out, column + LANES);
      EXACT.cast(sum2).intoArray(out, column + 2 * LANES);
      EXACT.cast(sum3).intoArray(out, column + 3 * LANES);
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
        DoubleVector factor = EXACT.cast(DoubleVector.broadcast(SPECIES, u[i]));
        DoubleVector row0 = DoubleVector.fromArray(SPECIES, row, column);
        DoubleVector row1 = DoubleVector.fromArray(SPECIES, row, at1);
        DoubleVector row2 = DoubleVector.fromArray(SPECIES, row, at2);
        DoubleVector row3 = DoubleVector.fromArray(SPECIES, row, at3);
        EXACT.cast(row0).sub(factor.mul(v0)).intoArray(row, column);
        EXACT.cast(row1).sub(factor.mul(v1)).intoArray(row, at1);
        EXACT.cast(row2).sub(factor.mul(v2)).intoArray(row, at2);
        EXACT.cast(row3).sub(factor.mul(v3)).intoArray(row, at3);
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
        DoubleVector cosine = EXACT.cast(DoubleVector.broadcast(SPECIES, cosines[i]));
        DoubleVector sine = EXACT.cast(DoubleVector.broadcast(SPECIES, sines[i]));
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
      EXACT.cast(below0).intoArray(panel, start);
      EXACT.cast(below1).intoArray(panel, start + LANES);
      EXACT.cast(below2).intoArray(panel, start + 2 * LANES);
      EXACT.cast(below3).intoArray(panel, start + 3 * LANES);
    }
  }
}
