package org.eegflow.methods.internal.riemann;

import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.linear.Matrices;
import org.eegflow.methods.internal.linear.SymmetricEigen;

/**
 * The solutions w of A w = λ B w with wᵀ B w = 1, largest λ first: the mixtures of channels whose
 * power under A is largest and smallest against that under B. There are as many as B has rank.
 */
record SpatialFilters(double[] ratios, double[][] filters) {
  /** Directions weaker than this share of the strongest hold only float32 rounding. */
  private static final double RANK_TOLERANCE = 1e-10;

  static SpatialFilters of(double[][] a, double[][] b) {
    SymmetricEigen total = SymmetricEigen.of(b);
    double[][] whitener = new double[Math.max(1, total.rank(RANK_TOLERANCE))][b.length];
    for (int i = 0; i < whitener.length; i++) {
      Matrices.addScaled(
          whitener[i], Series.ratio(1, Math.sqrt(total.values()[i])), total.vectors()[i]);
    }
    SymmetricEigen whitened = SymmetricEigen.of(Matrices.congruence(whitener, a));
    return new SpatialFilters(whitened.values(), Matrices.multiply(whitened.vectors(), whitener));
  }
}
