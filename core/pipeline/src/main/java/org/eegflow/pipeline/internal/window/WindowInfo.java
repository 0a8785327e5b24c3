package org.eegflow.pipeline.internal.window;

import java.util.List;
import org.eegflow.methods.internal.profile.SignalStatistics;
import org.jspecify.annotations.Nullable;

/**
 * What travels with a window through every stage.
 *
 * @param index counts the recording's windows from 0
 * @param segment counts the recording's gaps before the window
 * @param start seconds from the recording's first sample
 * @param label the true label, where known; no method sees it when predicting
 * @param trial the same for windows of one event, or of one stretch where no event applies
 * @param problem why the window gets no prediction, such as {@code flat}
 * @param artifact what is wrong with a window that is classified all the same
 * @param unfamiliar why the signal is unlike the training data; set by the classifier stage
 * @param statistics of the unfiltered signal; null if the window stage does not measure it
 * @param channels those that drove its score; set by a classifier stage that has {@code explain}
 */
public record WindowInfo(
    long index,
    int segment,
    double start,
    double end,
    @Nullable String label,
    long trial,
    @Nullable String problem,
    @Nullable String artifact,
    @Nullable String unfamiliar,
    @Nullable SignalStatistics statistics,
    List<String> channels) {
  /** The problem of a window in which samples are missing. */
  public static final String MISSING_SAMPLES = "missing samples";

  /** The artifact of a window in which a dropout was filled. */
  public static final String BRIDGED = "bridged";

  public WindowInfo(
      long index,
      int segment,
      double start,
      double end,
      @Nullable String label,
      long trial,
      @Nullable String problem,
      @Nullable String artifact) {
    this(index, segment, start, end, label, trial, problem, artifact, null, null, List.of());
  }

  public WindowInfo(
      long index,
      int segment,
      double start,
      double end,
      @Nullable String label,
      long trial,
      @Nullable String problem) {
    this(index, segment, start, end, label, trial, problem, null);
  }

  public WindowInfo withProblem(String reason) {
    return new WindowInfo(
        index,
        segment,
        start,
        end,
        label,
        trial,
        reason,
        artifact,
        unfamiliar,
        statistics,
        channels);
  }

  public WindowInfo withUnfamiliar(@Nullable String cause) {
    return new WindowInfo(
        index, segment, start, end, label, trial, problem, artifact, cause, statistics, channels);
  }

  public WindowInfo withStatistics(@Nullable SignalStatistics measured) {
    return new WindowInfo(
        index,
        segment,
        start,
        end,
        label,
        trial,
        problem,
        artifact,
        unfamiliar,
        measured,
        channels);
  }

  public WindowInfo withChannels(List<String> driving) {
    return new WindowInfo(
        index,
        segment,
        start,
        end,
        label,
        trial,
        problem,
        artifact,
        unfamiliar,
        statistics,
        driving);
  }
}
