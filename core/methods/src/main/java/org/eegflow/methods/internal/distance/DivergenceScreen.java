package org.eegflow.methods.internal.distance;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Lower bounds on a query's divergence from each point, from a quarter of the memory that the
 * divergences themselves read. Safe for many threads.
 *
 * <p>(p − q)(ln p − ln q) ≥ 4 (√p − √q)², closely so where p is near q. The right side is a squared
 * distance, hence one dot product, and needs only 16 bits of each root. The bounds allow for all
 * rounding: none exceeds what {@link #exact} gives.
 */
public final class DivergenceScreen {
  /** A root keeps 8 significant bits, so a product is off by at most this share of both squares. */
  private static final double PACKING_ERROR = 0x1p-8;

  /** More than each term of a float sum can add to its relative error. */
  private static final double SUM_ERROR = 0x1p-21;

  /** More than the rounding of logarithms and roots can cost, for each unit of probability. */
  private static final double VALUE_ERROR = 2e-5;

  private final TileKernels kernels;
  private final float[][] encoded;
  private final float[] centre;
  private final Tile[] tiles;
  private final int[] starts;
  private final int[] tileEnds;

  /** For each point, the part of a bound that depends on it alone, and its packed roots. */
  private record Tile(float[] offsets, int[] roots) {}

  /** The points lie in groups, each ending at its entry of {@code ends}; no tile spans two. */
  public DivergenceScreen(float[][] points, int[] ends) {
    this(points, ends, PointTable.FASTEST);
  }

  public DivergenceScreen(float[][] points, int[] ends, TileKernels kernels) {
    this.kernels = kernels;
    encoded = Arrays.stream(points).map(Measure.DIVERGENCE::encode).toArray(float[][]::new);
    centre = new float[points[0].length];
    for (float[] point : points) {
      for (int i = 0; i < centre.length; i++) {
        centre[i] += (float) Math.sqrt(clamped(point[i])) / points.length;
      }
    }
    IntStream.Builder firsts = IntStream.builder();
    tileEnds = new int[ends.length];
    int count = 0;
    for (int group = 0; group < ends.length; group++) {
      for (int p = group == 0 ? 0 : ends[group - 1]; p < ends[group]; p += kernels.width()) {
        firsts.add(p);
        count++;
      }
      tileEnds[group] = count;
    }
    starts = firsts.add(points.length).build().toArray();
    tiles = new Tile[count];
    Arrays.setAll(tiles, t -> pack(Arrays.copyOfRange(points, starts[t], starts[t + 1])));
  }

  /** The tile at which each group ends. */
  public int[] tileEnds() {
    return tileEnds.clone();
  }

  /** The first point of a tile, which ends where the next one starts. */
  public int start(int tile) {
    return starts[tile];
  }

  /**
   * One query's bounds.
   *
   * @param ofPoints a bound for each point, and then padding
   * @param ofTiles the least in each tile
   */
  public record Bounds(float[] encodedQuery, float[] ofPoints, float[] ofTiles) {}

  public Bounds bound(float[] query) {
    float[] roots = new float[centre.length + centre.length % 2];
    float own = centredRoots(query, roots);
    for (int i = 0; i < roots.length; i++) {
      roots[i] *= -4;
    }
    float[] ofPoints = new float[encoded.length + kernels.width()];
    float[] ofTiles = new float[tiles.length];
    // In this order each tile overwrites the padding of the one before.
    for (int tile = 0; tile < tiles.length; tile++) {
      ofTiles[tile] =
          kernels.packedDots(
              roots, own, tiles[tile].offsets(), tiles[tile].roots(), ofPoints, starts[tile]);
    }
    return new Bounds(Measure.DIVERGENCE.encode(query), ofPoints, ofTiles);
  }

  /** The divergence, with exactly the bits that a {@link PointTable} gives. */
  public float exact(Bounds bounds, int point) {
    float[] query = bounds.encodedQuery();
    float[] other = encoded[point];
    float sum = 0;
    for (int i = 0; i < query.length; i += 2) {
      sum += (query[i] - other[i]) * (query[i + 1] - other[i + 1]);
    }
    return sum;
  }

  private Tile pack(float[][] points) {
    int width = kernels.width();
    float[] roots = new float[centre.length + centre.length % 2];
    int[] tile = new int[roots.length / 2 * width];
    float[] offsets = new float[width];
    Arrays.fill(offsets, Float.POSITIVE_INFINITY);
    for (int lane = 0; lane < points.length; lane++) {
      offsets[lane] = centredRoots(points[lane], roots);
      for (int i = 0; i < roots.length; i += 2) {
        tile[i / 2 * width + lane] = upperHalf(roots[i]) | (upperHalf(roots[i + 1]) >>> Short.SIZE);
      }
    }
    return new Tile(offsets, tile);
  }

  /** Fills in the roots, and returns the part of a bound that depends on this vector alone. */
  private float centredRoots(float[] vector, float[] roots) {
    double squares = 0;
    double total = 0;
    for (int i = 0; i < centre.length; i++) {
      float value = clamped(vector[i]);
      roots[i] = (float) Math.sqrt(value) - centre[i];
      squares += roots[i] * roots[i];
      total += value;
    }
    double kept = 1 - PACKING_ERROR - SUM_ERROR * (centre.length + 4);
    return (float) (2 * kept * squares - VALUE_ERROR * total);
  }

  /** Clamping never increases a distance, so lower bounds stay valid; it prevents overflow. */
  private static float clamped(float value) {
    return value > 1 ? 1 : value > Measure.LEAST_PROBABILITY ? value : Measure.LEAST_PROBABILITY;
  }

  private static int upperHalf(float value) {
    return (Float.floatToRawIntBits(value) + (1 << 15)) & TileKernels.UPPER_HALF;
  }
}
