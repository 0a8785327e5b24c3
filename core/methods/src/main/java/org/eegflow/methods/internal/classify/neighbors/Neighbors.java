package org.eegflow.methods.internal.classify.neighbors;

import java.util.Arrays;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.internal.classify.ClassScores;

/**
 * The training vectors nearest to one query. The distance is the divergence or the squared
 * Euclidean one; at equal distance the earlier class is the nearer.
 *
 * @param labels the classes of the k nearest, nearest first
 * @param distances their distances
 * @param nearestOfClass the distance to each class's nearest vector
 */
record Neighbors(int[] labels, float[] distances, float[] nearestOfClass) {
  /** An empty result, to be filled by {@link #offer}. */
  static Neighbors none(int k, int classes) {
    Neighbors none = new Neighbors(new int[k], new float[k], new float[classes]);
    Arrays.fill(none.distances, Float.MAX_VALUE);
    Arrays.fill(none.nearestOfClass, Float.MAX_VALUE);
    return none;
  }

  /** Searches a row of distances that holds class after class, each ending at its entry of ends. */
  static Neighbors find(float[] row, int[] ends, int k) {
    Neighbors found = none(k, ends.length);
    for (int label = 0; label < ends.length; label++) {
      found.scan(row, label == 0 ? 0 : ends[label - 1], ends[label], label);
    }
    return found;
  }

  private void scan(float[] row, int from, int to, int label) {
    float limit = limit(label);
    for (int i = from; i < to; i++) {
      if (row[i] < limit) {
        offer(row[i], label);
        limit = limit(label);
      }
    }
  }

  /** A vector of this class that lies farther changes nothing. */
  float limit(int label) {
    return Math.max(nearestOfClass[label], distances[distances.length - 1]);
  }

  /** Adds a vector if it is among the nearest. The order of calls does not matter. */
  void offer(float distance, int label) {
    nearestOfClass[label] = Math.min(nearestOfClass[label], distance);
    int at = distances.length - 1;
    if (isNearer(distance, label, at)) {
      for (; at > 0 && isNearer(distance, label, at - 1); at--) {
        distances[at] = distances[at - 1];
        labels[at] = labels[at - 1];
      }
      distances[at] = distance;
      labels[at] = label;
    }
  }

  private boolean isNearer(float distance, int label, int than) {
    return distance < distances[than] || (distance == distances[than] && label < labels[than]);
  }

  /**
   * Scores from votes, with a small share handed out by how near each class comes. That ranks
   * windows with equal votes, for AUC, and is too small to change the winner.
   */
  double[] scores(double[] votes, double share) {
    double[] closeness = new double[votes.length];
    Arrays.setAll(closeness, c -> 1 / ((double) nearestOfClass[c] + Float.MIN_NORMAL));
    ClassScores.normalize(closeness);
    double lead = lead(votes);
    double spare = Math.min(share, lead / 2);
    double[] scores = new double[votes.length];
    Arrays.setAll(scores, c -> votes[c] + spare * closeness[c]);
    return ClassScores.normalize(scores);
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
