package org.eegflow.recordings.internal.events;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eegflow.recordings.internal.table.ClockTimes;
import org.eegflow.recordings.internal.table.NumberParser;
import org.eegflow.recordings.internal.table.Table;
import org.eegflow.recordings.internal.table.UserText;

/** A column of an event table that holds h:mm:ss: dates, times of day or elapsed times. */
final class ClockColumn {
  private static final Pattern DOTTED =
      Pattern.compile("(?<![\\d.])(\\d\\d?)\\.(\\d\\d)\\.(\\d\\d(?:[.,]\\d+)?)$");
  private static final Pattern ZONE = Pattern.compile("(?<=\\d) ?[+-]\\d\\d:?\\d\\d$");
  private static final Pattern ELAPSED =
      Pattern.compile("(1970-01-0\\d[ T])?\\d+:\\d\\d:\\d\\d([.,]\\d+)?");
  private static final Pattern HAS_HOURS = Pattern.compile("\\d:\\d\\d:\\d\\d");

  /** Later than any elapsed time, so it has a date. */
  private static final double DATED = 100 * ClockTimes.DAY;

  private final Table table;
  private final int column;
  private final RecordingTimes recording;
  private final double[] clocks;

  ClockColumn(Table table, int column, RecordingTimes recording) {
    this.table = table;
    this.column = column;
    this.recording = recording;
    clocks = table.rows().stream().mapToDouble(row -> clock(row.cell(column))).toArray();
  }

  /** NaN for anything else. A header's start has no zone, so the cell's is left out too. */
  private static double clock(String cell) {
    String text = ZONE.matcher(DOTTED.matcher(cell).replaceFirst("$1:$2:$3")).replaceFirst("");
    double clock = HAS_HOURS.matcher(text).find() ? ClockTimes.parse(text) : NumberParser.TEXT;
    return clock == NumberParser.TEXT ? Double.NaN : clock;
  }

  boolean holdsClocks() {
    return Arrays.stream(clocks).anyMatch(Double::isFinite);
  }

  /** Whether the times are on the wall clock, and do not count from the first sample. */
  boolean isWallClock(Consumer<String> warnings) {
    if (!holdsClocks()) {
      return false;
    }
    if (IntStream.range(0, clocks.length)
        .anyMatch(
            i ->
                !Double.isNaN(clocks[i])
                    && !ELAPSED.matcher(table.rows().get(i).cell(column)).matches())) {
      return true;
    }
    if (Double.isNaN(recording.start())
        || recording.start() % ClockTimes.DAY == 0
        || table.rows().get(0).cell(column).startsWith("1970-")) {
      return false;
    }
    long asElapsed = recording.within(Arrays.stream(clocks));
    long asTimesOfDay = recording.within(Arrays.stream(timesOfDay()));
    if (asTimesOfDay > asElapsed) {
      warnings.accept("its times are read as times of day, since they fit the recording so");
    } else if (asTimesOfDay == asElapsed && asElapsed > 0) {
      warnings.accept(
          "its times are read as counted from the first sample, but would also fit as times of day; if they are those, put the date before them");
    }
    return asTimesOfDay > asElapsed;
  }

  /** Each row's seconds from the first sample, for times on the wall clock. */
  double[] seconds(Consumer<String> warnings) {
    for (int i = 0; i < clocks.length; i++) {
      Table.Row row = table.rows().get(i);
      if (Double.isNaN(clocks[i]) && !row.cell(column).isEmpty()) {
        throw table.problem(
            row,
            UserText.quote(row.cell(column)) + " is no clock time, unlike the rest of its column");
      }
    }
    if (Double.isNaN(recording.start())) {
      throw table.problem(
          table.rows().get(0),
          "the times are dates or times of day, but the recording's start is unknown; give seconds from the first sample");
    }
    if (Arrays.stream(clocks).noneMatch(clock -> clock > DATED)) {
      return timesOfDay();
    }
    double[] dated =
        Arrays.stream(clocks)
            .map(clock -> RecordingTimes.rounded(clock - recording.start()))
            .toArray();
    if (recording.within(Arrays.stream(dated)) == 0
        && recording.within(Arrays.stream(timesOfDay())) > 0) {
      warnings.accept(
          "its dates are not the recording's, so only the times of day are used; check that the files belong together");
      return timesOfDay();
    }
    return dated;
  }

  /** In a recording of over a day, a time that runs far back is on the next day. */
  private double[] timesOfDay() {
    double[] seconds = Arrays.stream(clocks).map(recording::untilTimeOfDay).toArray();
    double previous = 0;
    for (int i = 0; i < seconds.length; i++) {
      double later =
          seconds[i]
              + ClockTimes.DAY * Math.max(0, Math.rint((previous - seconds[i]) / ClockTimes.DAY));
      seconds[i] = later <= recording.end() ? later : seconds[i];
      previous = Double.isNaN(seconds[i]) ? previous : seconds[i];
    }
    return seconds;
  }
}
