package org.eegflow.dashboard.internal.view;

import java.util.List;

/** A recording with its channels, its latest gaps and how far each classifier has come. */
public record RecordingDetail(
    RecordingSummary summary, List<String> channels, List<Gap> gaps, List<LaneEnd> lanes) {
  /** A break with no time missing has a duration of 0. */
  public record Gap(double start, double duration) {}

  public record LaneEnd(String classifier, double end) {}
}
