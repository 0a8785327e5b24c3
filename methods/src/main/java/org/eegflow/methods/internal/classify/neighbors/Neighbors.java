package org.eegflow.methods.internal.classify.neighbors;

import java.util.Arrays;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.internal.classify.Scores;

/**
 * The training vectors nearest to one query. The distance is the divergence or the squared
 * Euclidean one; at equal distance the earlier class, then the earlier vector, is the nearer.
 *
 * @param labels the classes of the k nearest, nearest first
 * @param distances their distances
 * @param nearestOfClass the distance to each class's nearest vector
 */
record Neighbors(int[] labels, float[] distances, float[] nearestOfClass) {
  /** Searches a row of distances that holds class after class, each ending at its entry of ends. */
  static Neighbors find(float[] row, int[] ends, int k) {
    Neighbors found = new Neighbors(new int[k], new float[k], new float[ends.length]);
    Arrays.fill(found.distances, Float.MAX_VALUE);
    for (int label = 0; label < ends.length; label++) {
      found.scan(row, label == 0 ? 0 : ends[label - 1], ends[label], label);
    }
    return found;
  }

  private void scan(float[] row, int from, int to, int label) {
    int last = distances.length - 1;
    float nearest = Float.MAX_VALUE;
    float limit = Float.MAX_VALUE;
    for (int i = from; i < to; i++) {
      if (row[i] < limit) {
        nearest = Math.min(nearest, row[i]);
        if (row[i] < distances[last]) {
          insert(row[i], label);
        }
        limit = Math.max(nearest, distances[last]);
      }
    }
    nearestOfClass[label] = nearest;
  }

  private void insert(float distance, int label) {
    int at = distances.length - 1;
    for (; at > 0 && distances[at - 1] > distance; at--) {
      distances[at] = distances[at - 1];
      labels[at] = labels[at - 1];
    }
    distances[at] = distance;
    labels[at] = label;
  }

  /**
   * Scores from votes, with a small share handed out by how near each class comes. That ranks
   * windows with equal votes, for AUC, and is too small to change the winner.
   */
  double[] scores(double[] votes, double share) {
    double[] closeness = new double[votes.length];
    Arrays.setAll(closeness, c -> 1 / ((double) nearestOfClass[c] + Float.MIN_NORMAL));
    Scores.normalize(closeness);
    double lead = lead(votes);
    double spare = Math.min(share, lead / 2);
    double[] scores = new double[votes.length];
    Arrays.setAll(scores, c -> votes[c] + spare * closeness[c]);
    return Scores.normalize(scores);
  }

  /** How far the most votes are ahead of the second most. */
  static double lead(double[] votes) {
    int best = Classifier.best(votes);
    double second = 0;
    for (int c = 0; c < votes.length; c++) {
      if (c != best) {
        second = Math.max(second, votes[c]);
      }
    }
    return votes[best] - second;
  }
}
