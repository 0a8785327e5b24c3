package org.eegflow.pipeline.internal.file;

/**
 * How to choose among candidates.
 *
 * @param windows the most training windows that inner folds use
 */
public record Tuning(Metric metric, int folds, int windows) {
  /** What the chosen candidate is best at. */
  public enum Metric {
    BALANCED_ACCURACY,
    ACCURACY,
    AUC
  }
}
