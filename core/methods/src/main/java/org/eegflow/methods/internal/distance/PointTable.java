package org.eegflow.methods.internal.distance;

import java.util.Arrays;
import java.util.function.Function;
import org.eegflow.methods.internal.simd.Kernels;

/** Points laid out so that a query is compared with all of them at once. Safe for many threads. */
public final class PointTable {
  static final TileKernels FASTEST =
      Kernels.choose(TileKernels.class, TileKernels.VECTOR_CLASS, new ScalarTileKernels());

  /** Queries compared with a tile while it is in the first-level cache. */
  private static final int QUERIES_PER_PASS = 16;

  private final TileKernels kernels;
  private final Measure measure;
  private final float[][] tiles;

  /**
   * Passes go forwards and backwards in turn, so each starts on the tiles that the last one left in
   * the cache. Threads may race on this: results do not depend on it.
   */
  private boolean backwards;

  public PointTable(Measure measure, float[][] points) {
    this(measure, points, FASTEST);
  }

  public PointTable(Measure measure, float[][] points, TileKernels kernels) {
    this.kernels = kernels;
    this.measure = measure;
    int width = kernels.width();
    tiles = new float[(points.length + width - 1) / width][];
    for (int p = 0; p < points.length; p++) {
      float[] values = measure.encode(points[p]);
      int lane = p % width;
      if (lane == 0) {
        tiles[p / width] = new float[values.length * width];
      }
      float[] tile = tiles[p / width];
      for (int i = 0; i < values.length; i++) {
        tile[i * width + lane] = values[i];
      }
    }
  }

  /** Room for a value a point, followed by padding that means nothing. */
  public float[] newRow() {
    return new float[tiles.length * kernels.width()];
  }

  /** Fills a row from {@link #newRow} with the query's measure against each point. */
  public void compare(float[] query, float[] row) {
    pass(new float[][] {measure.encode(query)}, 1, new float[][] {row});
  }

  /** Sums up each query's row. Rows are reused, so the function may change but not keep them. */
  public double[][] compareAll(float[][] queries, Function<float[], double[]> summary) {
    double[][] results = new double[queries.length][];
    float[][] rows = new float[Math.min(QUERIES_PER_PASS, queries.length)][];
    Arrays.setAll(rows, q -> newRow());
    float[][] encoded = new float[rows.length][];
    for (int first = 0; first < queries.length; first += rows.length) {
      int count = Math.min(rows.length, queries.length - first);
      for (int q = 0; q < count; q++) {
        encoded[q] = measure.encode(queries[first + q]);
      }
      pass(encoded, count, rows);
      for (int q = 0; q < count; q++) {
        results[first + q] = summary.apply(rows[q]);
      }
    }
    return results;
  }

  /** Replaces each distance d of a row by exp(−rate·d). */
  public void decay(float[] row, float rate) {
    kernels.decay(row, rate);
  }

  private void pass(float[][] queries, int count, float[][] rows) {
    boolean reversed = backwards;
    backwards = !reversed;
    for (int t = 0; t < tiles.length; t++) {
      for (int q = 0; q < count; q++) {
        compareTile(queries[q], reversed ? tiles.length - 1 - t : t, rows[q]);
      }
    }
  }

  private void compareTile(float[] query, int tile, float[] row) {
    int at = tile * kernels.width();
    switch (measure) {
      case DOT -> kernels.dots(query, tiles[tile], row, at);
      case SQUARED_DISTANCE -> kernels.squaredDistances(query, tiles[tile], row, at);
      case DIVERGENCE -> kernels.divergences(query, tiles[tile], row, at);
    }
  }
}
