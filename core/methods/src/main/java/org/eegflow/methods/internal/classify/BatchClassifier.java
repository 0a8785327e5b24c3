package org.eegflow.methods.internal.classify;

import org.eegflow.methods.Classifier;

/** A classifier with one code path: a single vector is a batch of one. */
@FunctionalInterface
public interface BatchClassifier extends Classifier {
  @Override
  double[][] scores(float[][] batch);

  @Override
  default double[] scores(float[] features) {
    return scores(new float[][] {features})[0];
  }
}
