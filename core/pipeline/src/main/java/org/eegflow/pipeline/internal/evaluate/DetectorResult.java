package org.eegflow.pipeline.internal.evaluate;

import java.util.List;
import org.eegflow.methods.internal.cut.Stretch;
import org.eegflow.pipeline.internal.episode.EventScore;
import org.jspecify.annotations.Nullable;

/**
 * How a detector did on the recordings that its folds left out.
 *
 * @param scores null for a detector without a label, whose recordings are drawn as hypnograms
 */
public record DetectorResult(
    String name, String classifier, @Nullable Scores scores, List<RecordingEpisodes> recordings) {
  /**
   * SzCORE's scores, with 95% intervals over subjects.
   *
   * @param thresholds the values of {@code above} that the folds used
   * @param curve the scores at fixed thresholds, rising
   */
  public record Scores(
      String label,
      EventScore score,
      ClassifierResult.Interval sensitivity,
      ClassifierResult.Interval falseAlarmsPerDay,
      List<Double> thresholds,
      List<EventScore> curve) {}

  /** The true and the found episodes of one recording, and its first and last second. */
  public record RecordingEpisodes(
      String name, double start, double end, List<Stretch> truth, List<Stretch> found) {}
}
