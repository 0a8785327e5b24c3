package org.eegflow.pipeline.internal.evaluate;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.eegflow.methods.Figure;

/**
 * How one classifier did.
 *
 * @param description its features and method in a few words
 * @param metrics over all test windows, or the mean over subjects where each has a model
 * @param interval of the accuracy
 * @param pAgainstBest the two-sided p of a paired test against the best; absent for the best
 * @param confusion {@code [true class][predicted class]}
 * @param unsure for each true class, the windows answered "unsure"; not in the confusion matrix
 * @param skipped labelled test windows that got no answer, counted by reason
 * @param artifacts scored windows that are marked as holding an artifact
 * @param subjects each subject's scores; empty if the dataset names none
 * @param chosen what tuning or {@code select} chose, and in how many folds
 * @param millisPerWindow features and classifier for one window on one thread
 * @param figures the methods' own pictures, from the first fold's training data; only on request
 */
public record ClassifierResult(
    String name,
    String description,
    Metrics metrics,
    Interval interval,
    OptionalDouble pAgainstBest,
    int[][] confusion,
    int[] unsure,
    Map<String, Integer> skipped,
    int artifacts,
    Map<String, Metrics> subjects,
    Map<String, Integer> chosen,
    double millisPerWindow,
    List<Figure> figures,
    List<Outcome> outcomes) {
  /**
   * A 95 % interval.
   *
   * @param groups how many groups were resampled
   * @param unit what they are, such as {@code subjects}
   */
  public record Interval(double low, double high, int groups, String unit) {}

  public int skippedWindows() {
    return skipped.values().stream().mapToInt(Integer::intValue).sum();
  }
}
