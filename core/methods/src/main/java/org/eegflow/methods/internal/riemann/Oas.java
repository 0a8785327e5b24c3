package org.eegflow.methods.internal.riemann;

import org.eegflow.methods.internal.linear.Matrices;

/**
 * The covariance S = X Xᵀ / n of p centred rows, shrunk to (1 − ρ) S + ρ μ I with μ = tr S / p, α
 * the mean of Sᵢⱼ² and ρ = min(1, (α + μ²) / ((n + 1)(α − μ² / p))). It is positive definite
 * whatever the rank of the data.
 *
 * <p>Chen, Wiesel, Eldar and Hero, "Shrinkage algorithms for MMSE covariance estimation", 2010, in
 * the form that scikit-learn uses.
 */
final class Oas {
  /** Keeps the matrix definite after rounding to float32, however long the window. */
  private static final double LEAST_SHRINKAGE = 1e-5;

  private static final double FLAT_VARIANCE = 1e-24;

  private Oas() {}

  static double[][] covariance(double[][] centred) {
    int size = centred.length;
    double samples = centred[0].length;
    double[][] matrix = Matrices.gram(centred);
    double mu = Math.max(Matrices.trace(matrix) / samples / size, FLAT_VARIANCE);
    double alpha = Matrices.dot(matrix, matrix) / (samples * samples * size * size);
    double spread = (samples + 1) * (alpha - mu * mu / size);
    double shrinkage =
        spread > alpha + mu * mu ? Math.max((alpha + mu * mu) / spread, LEAST_SHRINKAGE) : 1;
    double kept = (1 - shrinkage) / samples;
    for (int i = 0; i < size; i++) {
      double[] row = matrix[i];
      for (int j = 0; j < size; j++) {
        row[j] *= kept;
      }
      row[i] += shrinkage * mu;
    }
    return matrix;
  }
}
