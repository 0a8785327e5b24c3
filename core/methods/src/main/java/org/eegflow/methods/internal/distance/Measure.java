package org.eegflow.methods.internal.distance;

/** How two vectors are compared. */
public enum Measure {
  /** Σ p·q. */
  DOT,
  /** Σ (p − q)². */
  SQUARED_DISTANCE,
  /** The symmetric Kullback-Leibler divergence, ½ Σ (p − q)(ln p − ln q). */
  DIVERGENCE;

  static final float LEAST_PROBABILITY = 1e-30f;

  /** The vector as the kernels read it. */
  float[] encode(float[] vector) {
    if (this != DIVERGENCE) {
      return vector;
    }
    float[] pairs = new float[2 * vector.length];
    for (int i = 0; i < vector.length; i++) {
      pairs[2 * i] = Math.max(vector[i], LEAST_PROBABILITY);
      pairs[2 * i + 1] = (float) (Math.log(pairs[2 * i]) / 2);
    }
    return pairs;
  }
}
