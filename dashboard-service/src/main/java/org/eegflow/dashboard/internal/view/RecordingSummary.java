package org.eegflow.dashboard.internal.view;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A row of the list of recordings; openapi.yaml describes each field. */
public record RecordingSummary(
    String recording,
    String run,
    @Nullable String subject,
    @Nullable String label,
    Activity state,
    int channelCount,
    @Nullable Double rate,
    double start,
    double end,
    long gapCount,
    long predictions,
    Instant startedAt,
    double silentSeconds,
    @Nullable String unfamiliar) {

  /** In the order of the list. */
  public enum Activity {
    LIVE,
    STALLED,
    FINISHED
  }
}
