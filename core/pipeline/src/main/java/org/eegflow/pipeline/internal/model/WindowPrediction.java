package org.eegflow.pipeline.internal.model;

import org.eegflow.methods.Classifier;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.jspecify.annotations.Nullable;

/**
 * A classifier's answer for one window.
 *
 * @param label a class, {@link #UNSURE}, or null if the window has a problem
 * @param scores one for each class; empty if the window has a problem
 */
public record WindowPrediction(WindowInfo info, @Nullable String label, double[] scores) {
  /** The label given when the highest score is under the classifier's {@code unsure} setting. */
  public static final String UNSURE = "unsure";

  /** The highest score, or NaN if the window has a problem. */
  public double score() {
    return scores.length == 0 ? Double.NaN : scores[Classifier.best(scores)];
  }
}
