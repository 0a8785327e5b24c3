package org.eegflow.methods.internal.nonlinear;

/**
 * The delay vectors (xᵢ, xᵢ₊τ, …) of a series, with this many coordinates and this τ in samples.
 */
record Embedding(int dimension, int delay) {
  /** How many vectors a series of this length holds. */
  int vectors(int length) {
    return length - (dimension - 1) * delay;
  }

  /** How far after a vector's first coordinate one more would lie. */
  int reach() {
    return dimension * delay;
  }
}
