package org.eegflow.methods.internal.markov;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongToDoubleFunction;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The posterior mean of the entropy of K cells under a prior of 1/K a cell: with aᵢ = nᵢ + 1/K and
 * A = Σ aᵢ, H = ψ(A + 1) − Σ aᵢ ψ(aᵢ + 1) / A.
 *
 * <p>A cell's weight is its term less that of an empty cell, in fixed point. So empty cells cost
 * nothing, and a sum has the same bits in whatever order it is made.
 */
final class Dirichlet {
  private static final double UNIT = 0x1p32;
  private static final Map<Integer, Dirichlet> BY_CELLS = new ConcurrentHashMap<>();

  private final double empty;
  private final long[] weights;
  private final long[] gains;
  private volatile long @Nullable [] pairWeights;
  private volatile long @Nullable [] quadWeights;

  private Dirichlet(int cells, int most) {
    double prior = 1.0 / cells;
    double digamma = digamma(prior + 1);
    empty = digamma;
    weights = new long[most + 1];
    gains = new long[most];
    for (int count = 1; count <= most; count++) {
      digamma += 1 / (count + prior);
      weights[count] = Math.round(UNIT * ((count + prior) * digamma - prior * empty));
      gains[count - 1] = weights[count] - weights[count - 1];
    }
  }

  /**
   * ψ(x) for x ≥ 1, to 3·10⁻⁹: ψ(x) = ψ(x + 1) − 1/x up to 49, then the asymptotic series. Stored
   * models depend on every bit, so the x⁻⁴ term keeps the reversed sign that they were fitted with.
   */
  static double digamma(double argument) {
    double x = argument;
    double steps = 0;
    for (; x < 49; x++) {
      steps += 1 / x;
    }
    double u = 1 / (x * x);
    double series = 1.0 / 12 + u * (1.0 / 120 - u * (1.0 / 252 + u * (1.0 / 240 - u / 132)));
    return FastMath.log(x) - 0.5 / x - u * series - steps;
  }

  /** Tables that reach at least to this many observations. */
  static Dirichlet of(int cells, int observations) {
    return BY_CELLS.compute(
        cells,
        (key, known) ->
            known != null && known.gains.length >= observations
                ? known
                : new Dirichlet(cells, Math.max(observations, 0xff)));
  }

  /** The weight of a cell, by its count. */
  long[] weights() {
    return weights;
  }

  /** The summed weight of cells with these counts. */
  long weight(int[] counts) {
    long sum = 0;
    for (int count : counts) {
      sum += weights[count];
    }
    return sum;
  }

  /** What one more observation adds to a cell's weight, by its count before. */
  long[] gains() {
    return gains;
  }

  /** The weight of two cells whose counts are the bytes of the index. */
  long[] pairWeights() {
    long[] pairs = pairWeights;
    if (pairs == null) {
      pairs = new long[1 << 16];
      Arrays.setAll(pairs, index -> weights[index & 0xff] + weights[index >> 8]);
      pairWeights = pairs;
    }
    return pairs;
  }

  /** The weight of four cells whose counts are the hexadecimal digits of the index. */
  long[] quadWeights() {
    long[] quads = quadWeights;
    if (quads == null) {
      quads = new long[1 << 16];
      Arrays.setAll(
          quads,
          index ->
              weights[index & 15]
                  + weights[(index >> 4) & 15]
                  + weights[(index >> 8) & 15]
                  + weights[index >> 12]);
      quadWeights = quads;
    }
    return quads;
  }

  /** H as a function of the cells' summed weight. */
  LongToDoubleFunction entropy(int observations) {
    double total = observations + 1.0;
    double base = digamma(total + 1) - empty / total;
    double slope = 1 / (UNIT * total);
    return weight -> base - slope * weight;
  }
}
