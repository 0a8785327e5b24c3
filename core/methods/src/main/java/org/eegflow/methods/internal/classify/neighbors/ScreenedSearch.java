package org.eegflow.methods.internal.classify.neighbors;

import org.eegflow.methods.internal.distance.DivergenceScreen;

/**
 * Finds the same {@link Neighbors} as a full search by divergence, but skips the points that a
 * lower bound rules out. Safe for many threads.
 */
final class ScreenedSearch {
  /** With fewer points for each one sought, comparing them all is as quick. */
  private static final int POINTS_PER_FIND = 64;

  private final DivergenceScreen screen;
  private final int[] tileEnds;
  private final int k;

  /** The points lie class after class, each ending at its entry of {@code ends}. */
  ScreenedSearch(float[][] points, int[] ends, int k) {
    screen = new DivergenceScreen(points, ends);
    tileEnds = screen.tileEnds();
    this.k = k;
  }

  static boolean isWorthwhile(int points, int classes, int k) {
    return points >= POINTS_PER_FIND * (k + classes);
  }

  Neighbors find(float[] query) {
    DivergenceScreen.Bounds bounds = screen.bound(query);
    // The likeliest points go first, so that the rest meet a tight limit.
    Neighbors likeliest = Neighbors.find(bounds.ofTiles(), tileEnds, k);
    Neighbors found = Neighbors.none(k, tileEnds.length);
    for (int label = 0; label < tileEnds.length; label++) {
      compare(bounds, label, Float.NEGATIVE_INFINITY, likeliest.limit(label), found);
    }
    for (int label = 0; label < tileEnds.length; label++) {
      compare(bounds, label, likeliest.limit(label), Float.MAX_VALUE, found);
    }
    return found;
  }

  /** Offers the points of a class with a bound above {@code low} and up to {@code high}. */
  private void compare(
      DivergenceScreen.Bounds bounds, int label, float low, float high, Neighbors found) {
    float[] ofPoints = bounds.ofPoints();
    float limit = Math.min(high, found.limit(label));
    for (int tile = label == 0 ? 0 : tileEnds[label - 1]; tile < tileEnds[label]; tile++) {
      if (bounds.ofTiles()[tile] <= limit) {
        int end = screen.start(tile + 1);
        for (int point = screen.start(tile); point < end; point++) {
          if (ofPoints[point] <= limit && ofPoints[point] > low) {
            found.offer(screen.exact(bounds, point), label);
            limit = Math.min(high, found.limit(label));
          }
        }
      }
    }
  }
}
