package org.eegflow.dashboard.internal.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The classifiers side by side; openapi.yaml describes each field. */
public record ClassifierComparison(List<Score> scores, List<Agreement> agreement) {
  /** How close the data is to what a model was trained on, the closest first. */
  public enum Training {
    RECORDING,
    SUBJECT,
    UNKNOWN,
    NO
  }

  public record Score(
      String classifier,
      String model,
      long windows,
      long skipped,
      long labelled,
      @Nullable Double accuracy,
      @Nullable Double balancedAccuracy,
      List<Confusion> confusion,
      @Nullable Latency latency,
      Training training,
      List<Point> trend) {}

  public record Confusion(String trueLabel, String label, long count) {}

  /** Milliseconds. */
  public record Latency(double median, double p99) {}

  public record Point(double time, double accuracy) {}

  public record Agreement(String first, String second, double share, double seconds) {}
}
