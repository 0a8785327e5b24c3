package org.eegflow.methods.internal.linear;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * S = Vᵀ diag(values) V for a symmetric S.
 *
 * @param values largest first
 * @param vectors a row for each value, of length one
 */
public record SymmetricEigen(double[] values, double[][] vectors) {
  public static SymmetricEigen of(double[][] symmetric) {
    return solver(symmetric).valuesAndVectors();
  }

  /** The eigenvalues alone, largest first, at a fraction of the cost. */
  public static double[] valuesOf(double[][] symmetric) {
    return solver(symmetric).values();
  }

  private static EigenSolver solver(double[][] symmetric) {
    return new EigenSolver(symmetric, ScalarMatrixKernels.orFaster(symmetric.length));
  }

  /** The matrix function Vᵀ diag(f(values)) V. */
  public double[][] map(DoubleUnaryOperator function) {
    double[][] weighted = new double[values.length][values.length];
    for (int i = 0; i < values.length; i++) {
      Matrices.addScaled(weighted[i], function.applyAsDouble(values[i]), vectors[i]);
    }
    return Matrices.symmetricProduct(Matrices.transpose(vectors), weighted);
  }

  /** How many eigenvalues exceed {@code tolerance} times the largest. */
  public int rank(double tolerance) {
    return (int)
        Arrays.stream(values).filter(value -> value > Math.max(0, tolerance * values[0])).count();
  }
}
