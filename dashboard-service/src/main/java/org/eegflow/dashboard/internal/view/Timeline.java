package org.eegflow.dashboard.internal.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the page draws on a recording's time axis, beside the samples. */
public record Timeline(List<Event> events, List<Row> lanes) {
  public record Event(double onset, double duration, String text) {}

  /** One classifier's windows, by their end. */
  public record Row(String classifier, List<Cell> cells) {}

  public record Cell(
      double start,
      double end,
      @Nullable String label,
      @Nullable Double score,
      @Nullable String problem,
      @Nullable String unfamiliar,
      @Nullable String trueLabel) {}
}
