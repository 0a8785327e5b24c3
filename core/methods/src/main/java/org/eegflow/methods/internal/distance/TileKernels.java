package org.eegflow.methods.internal.distance;

/**
 * Compares one query with a tile of {@link #width} points, stored {@code [value][point]}.
 *
 * <p>Each point has a lane of its own and is summed value by value, with no fused multiply-add. So
 * every implementation gives the same bits, on every processor.
 */
public interface TileKernels {
  String VECTOR_CLASS = "org.eegflow.methods.internal.distance.vector.VectorTileKernels";

  /** The sign, the exponent and the first seven bits of a float's fraction. */
  int UPPER_HALF = 0xFFFF0000;

  /** The number of points in a tile. */
  int width();

  /** Writes Σ q·p for each point to {@code out}, from {@code at}. */
  void dots(float[] query, float[] tile, float[] out, int at);

  /** Writes Σ (q − p)². */
  void squaredDistances(float[] query, float[] tile, float[] out, int at);

  /** Writes Σ (q₀ − p₀)(q₁ − p₁) over pairs of values: a probability and half its logarithm. */
  void divergences(float[] query, float[] tile, float[] out, int at);

  /**
   * Writes start + offset + Σ q·p for each point, and returns the least. An entry of the tile holds
   * the upper halves of two floats, the first above the second.
   */
  float packedDots(float[] query, float start, float[] offsets, int[] tile, float[] out, int at);

  /** Replaces each distance d by exp(−rate·d). The length is a multiple of the width. */
  void decay(float[] distances, float rate);
}
