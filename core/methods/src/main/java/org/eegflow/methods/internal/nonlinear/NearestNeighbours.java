package org.eegflow.methods.internal.nonlinear;

import static org.eegflow.methods.internal.nonlinear.NearestKernel.TILE;

import java.util.Arrays;
import org.eegflow.methods.internal.simd.Kernels;

/**
 * The exact Euclidean nearest neighbour of each delay vector that has a next coordinate; of equally
 * near ones, the earliest. Vectors are numbered by their first coordinate, and a search spreads out
 * tile by tile until that coordinate alone is too far. For one thread.
 */
final class NearestNeighbours {
  private static final NearestKernel KERNEL =
      Kernels.choose(NearestKernel.class, NearestKernel.VECTOR_CLASS, new ScalarNearestKernel());

  private final int[] times;
  private final float[][] tiles;
  private final float[] query;
  private float[] distances = new float[TILE];
  private float[] bestDistances = new float[TILE];
  private float best;

  /** The first tile that held the best distance; only at the end is it searched for the point. */
  private int bestTile;

  private int earliestTie;

  NearestNeighbours(RankedSeries series, Embedding embedding) {
    times = new int[series.length() - embedding.reach()];
    query = new float[embedding.dimension()];
    tiles = new float[(times.length + TILE - 1) / TILE][query.length * TILE];
    Arrays.fill(tiles[tiles.length - 1], Float.POSITIVE_INFINITY);
    int point = 0;
    for (int time : series.times()) {
      if (time < times.length) {
        for (int k = 0; k < query.length; k++) {
          tiles[point / TILE][k * TILE + point % TILE] =
              series.samples()[time + k * embedding.delay()];
        }
        times[point++] = time;
      }
    }
  }

  int size() {
    return times.length;
  }

  /** The time of a vector's first coordinate. */
  int time(int point) {
    return times[point];
  }

  /** The squared distance that the last {@link #nearest} found. */
  float squaredDistance() {
    return best;
  }

  /** The time of a vector's nearest neighbour. */
  int nearest(int point) {
    int ownTile = point / TILE;
    for (int k = 0; k < query.length; k++) {
      query[k] = tiles[ownTile][k * TILE + point % TILE];
    }
    best = Float.POSITIVE_INFINITY;
    // Moved out of the way, so that it is not its own neighbour.
    tiles[ownTile][point % TILE] = Float.POSITIVE_INFINITY;
    search(ownTile);
    tiles[ownTile][point % TILE] = query[0];
    boolean more = true;
    for (int step = 1; more; step++) {
      more = false;
      if (ownTile >= step && withinReach(tiles[ownTile - step][TILE - 1])) {
        search(ownTile - step);
        more = true;
      }
      if (ownTile + step < tiles.length && withinReach(tiles[ownTile + step][0])) {
        search(ownTile + step);
        more = true;
      }
    }
    return best == Float.POSITIVE_INFINITY
        ? times[point]
        : Math.min(earliestTie, earliest(bestTile, bestDistances));
  }

  private boolean withinReach(float firstCoordinate) {
    float gap = query[0] - firstCoordinate;
    return gap * gap <= best;
  }

  private void search(int tile) {
    float smallest = KERNEL.squaredDistances(query, tiles[tile], distances);
    if (smallest < best) {
      float[] spare = bestDistances;
      bestDistances = distances;
      distances = spare;
      best = smallest;
      bestTile = tile;
      earliestTie = Integer.MAX_VALUE;
    } else if (smallest == best && best < Float.POSITIVE_INFINITY) {
      earliestTie = Math.min(earliestTie, earliest(tile, distances));
    }
  }

  private int earliest(int tile, float[] squares) {
    int earliest = Integer.MAX_VALUE;
    for (int i = 0; i < TILE; i++) {
      if (squares[i] == best) {
        earliest = Math.min(earliest, times[tile * TILE + i]);
      }
    }
    return earliest;
  }
}
