package org.eegflow.methods.internal.nonlinear;

/** The inner loop of the nearest-neighbour search. Every implementation gives the same bits. */
public interface NearestKernel {
  String VECTOR_CLASS = "org.eegflow.methods.internal.nonlinear.vector.VectorNearestKernel";

  /** The number of points in a tile. */
  int TILE = 64;

  /**
   * Writes the squared distance from the query to each point of a tile, stored {@code
   * [coordinate][point]}, and returns the smallest.
   */
  float squaredDistances(float[] query, float[] tile, float[] out);
}
