package org.eegflow.methods;

/** A loaded {@link ClassifierMethod}. Safe for many threads; never changes its input. */
public interface Classifier {
  /** A score from 0 to 1 for each class, summing to 1. The first highest is the prediction. */
  double[] scores(float[] features);

  /** Scores many vectors, perhaps faster, with exactly the bits that each would get alone. */
  default double[][] scores(float[][] batch) {
    double[][] scores = new double[batch.length][];
    for (int i = 0; i < batch.length; i++) {
      scores[i] = scores(batch[i]);
    }
    return scores;
  }

  /** The index of the first highest score. */
  static int best(double[] scores) {
    int best = 0;
    for (int i = 1; i < scores.length; i++) {
      if (scores[i] > scores[best]) {
        best = i;
      }
    }
    return best;
  }
}
