package org.eegflow.benchmarks.internal.harness;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * One line of the table.
 *
 * @param peer empty for a plain measurement
 * @param value the median of the rounds, which lie from {@code low} to {@code high}
 * @param unit {@code x} for a ratio
 * @param note the data and conditions of the measurement
 */
public record ResultRow(
    String work, String peer, double value, double low, double high, String unit, String note) {
  /** A figure with no peer, from one or more rounds. */
  public static ResultRow measurement(String work, String unit, String note, double... rounds) {
    return of(work, "", unit, note, rounds);
  }

  /** The median of ratios to a peer. */
  public static ResultRow ratio(String work, String peer, String note, double... ratios) {
    return of(work, peer, "x", note, ratios);
  }

  private static ResultRow of(String work, String peer, String unit, String note, double[] rounds) {
    DoubleSummaryStatistics range = Arrays.stream(rounds).summaryStatistics();
    return new ResultRow(work, peer, median(rounds), range.getMin(), range.getMax(), unit, note);
  }

  public static double median(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** A copy with this text appended to its note. */
  public ResultRow withNote(String more) {
    return new ResultRow(work, peer, value, low, high, unit, note + "; " + more);
  }
}
