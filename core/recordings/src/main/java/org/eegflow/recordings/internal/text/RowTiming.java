package org.eegflow.recordings.internal.text;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.table.ClockTimes;
import org.eegflow.recordings.internal.table.UserText;
import org.jspecify.annotations.Nullable;

/**
 * Finds a text recording's rate and gaps. Rows are never dropped or reordered for their stamps:
 * within a segment, time is the row number over the rate.
 */
final class RowTiming {
  private static final List<Double> USUAL_RATES =
      List.of(
          100.0, 125.0, 128.0, 160.0, 200.0, 250.0, 256.0, 300.0, 400.0, 500.0, 512.0, 600.0,
          1000.0, 1024.0, 2000.0, 2048.0);

  /** Stamps are often rounded to milliseconds. */
  private static final double ROUNDING = 0.0011;

  /** A shorter stall of a radio link cannot be told from lost samples. */
  private static final double STALL = 0.25;

  /** With no unit, a longer step could as well be milliseconds as seconds. */
  private static final double LONGEST_STEP_IN_SECONDS = 1 / 16.0;

  private final Path file;
  private final ColumnRoles columns;
  private final List<String> warnings;

  /** Seconds lost before each row that starts a segment. */
  private final NavigableMap<Long, Double> gaps = new TreeMap<>();

  private final NavigableMap<Long, Double> starts = new TreeMap<>();
  private final long rows;
  private @Nullable StoredColumn stamps;
  private double unit = Double.NaN;
  private double rate = Double.NaN;
  private boolean jittery;
  private double measuredSeconds;
  private long measuredRows;

  RowTiming(Path file, ColumnRoles columns, long rows, List<String> warnings) {
    this.file = file;
    this.columns = columns;
    this.rows = rows;
    this.warnings = warnings;
  }

  void settle(@Nullable StoredColumn times, @Nullable StoredColumn counter, ReadOptions options) {
    if (times == null || options.rate().isPresent() || !Double.isNaN(columns.statedRate)) {
      rate = MatrixShape.rate(file, columns.statedRate, options, warnings);
    }
    if (times != null) {
      follow(times);
    }
    if (counter != null) {
      findLostSamples(counter);
    }
    double lost = 0;
    starts.put(0L, 0.0);
    for (Map.Entry<Long, Double> gap : gaps.entrySet()) {
      lost += Math.rint(gap.getValue() * rate);
      starts.put(gap.getKey(), (gap.getKey() + lost) / rate);
    }
    Limits.checkDuration(file, seconds(rows));
    if (!gaps.isEmpty()) {
      warnings.add(
          "its time, sample count or trial number jumps, so it is read as "
              + starts.size()
              + " segments");
    }
  }

  private void follow(StoredColumn times) {
    StampIntervals intervals = StampIntervals.of(times);
    unit = unit(times, intervals.period());
    if (Double.isNaN(intervals.period() * unit)) {
      String why =
          Double.isNaN(intervals.period())
              ? "its time column does not advance"
              : "its time column has no unit, and steps by " + UserText.number(intervals.period());
      if (Double.isNaN(rate)) {
        throw MatrixShape.noRate(file, why + ", which does not tell the sampling rate");
      }
      if (rows > 1) {
        warnings.add(why + ", which does not fit " + UserText.number(rate) + " Hz; it is not used");
      }
      return;
    }
    stamps = times;
    findGaps(times, intervals.period() * unit, intervals.burst() * unit);
    double measured =
        measuredSeconds > 0 ? measuredRows / measuredSeconds : 1 / (intervals.period() * unit);
    if (Double.isNaN(rate)) {
      rate = Limits.checkRate(file, nominal(measured));
      warnings.add(
          "the file states no rate; its time stamps give "
              + UserText.number(rate)
              + " Hz (--rate sets another)");
      if (columns.eventRows && rate < columns.nominalRates.get(0) / 2) {
        warnings.add(
            "these rows are snapshots, not continuous EEG; set Mind Monitor's recording interval to Constant");
      }
    } else if (Math.abs(measured / rate - 1)
        > 0.02 + (jittery ? 0.1 : ROUNDING) / measuredSeconds) {
      warnings.add(
          UserText.number(rate)
              + " Hz is used, though the time stamps give "
              + UserText.number(measured)
              + " Hz");
    }
  }

  private double unit(StoredColumn times, double period) {
    if (!Double.isNaN(columns.timeUnit)) {
      return columns.timeUnit;
    }
    double epoch = ClockTimes.epochUnit(times.at(rows / 2));
    if (period * epoch < 10) {
      return epoch;
    }
    if (Double.isNaN(rate)) {
      return period < LONGEST_STEP_IN_SECONDS ? 1 : Double.NaN;
    }
    return DoubleStream.of(1, 1e-3, 1e-6, 1e-9, 1 / rate)
        .filter(each -> Math.abs(period * each * rate - 1) < 0.2)
        .findFirst()
        .orElse(Double.NaN);
  }

  /**
   * With even stamps any long step is a gap; with jitter, only if the next rows do not catch up.
   */
  private void findGaps(StoredColumn times, double period, double burst) {
    double shortest = Math.max(0, period - Math.max(0.2 * period, ROUNDING));
    double stall = Math.max(STALL, 4 * period);
    times.forEachStep(
        (row, change, count) ->
            jittery |= change * unit / count <= shortest && change * unit > -stall);
    double longest = jittery ? Math.max(stall, 2 * burst) : Math.max(0.75 * period, ROUNDING);
    long ahead = (long) (2 / period);
    // Rows that share a stamp count only between two ticks of the clock.
    long[] lastTick = {jittery ? -1 : 0};
    times.forEachStep(
        (row, change, count) -> {
          double lost = change * unit - count * period;
          if (jittery && Math.abs(lost) > longest) {
            long later = Math.min(rows - 1, row + ahead);
            double caughtUp = (later - row) * period - (times.at(later) - times.at(row)) * unit;
            lost = Math.abs(lost - caughtUp) < longest ? 0 : lost;
          }
          if (Math.abs(lost) > longest) {
            addGap(row, Math.max(0, lost));
            lastTick[0] = row;
          } else if (change != 0 || !jittery) {
            if (lastTick[0] >= 0) {
              measuredSeconds += change * unit;
              measuredRows += jittery ? row - lastTick[0] : count;
            }
            lastTick[0] = row;
          }
        });
  }

  /** A device's clock is never exact, yet its recordings must share one rate. */
  private double nominal(double measured) {
    double uncertainty = (jittery ? 0.1 : ROUNDING) / measuredSeconds;
    Optional<Double> usual =
        nearest(columns.nominalRates, measured, 0.03 + uncertainty)
            .or(
                () ->
                    nearest(
                        USUAL_RATES,
                        measured,
                        Math.max(jittery ? 0.005 : 0.0005, Math.min(uncertainty, 0.01))));
    double twoPlaces = Math.rint(measured * 100) / 100;
    return usual
        .or(() -> nearest(List.of(Math.rint(measured)), measured, Math.min(uncertainty, 0.01)))
        .or(() -> nearest(List.of(twoPlaces), measured, Math.min(uncertainty, 0.01)))
        .orElse(Double.parseDouble(UserText.number(measured)));
  }

  private static Optional<Double> nearest(List<Double> rates, double measured, double tolerance) {
    return rates.stream()
        .min(Comparator.comparingDouble(each -> Math.abs(each - measured)))
        .filter(each -> Math.abs(measured / each - 1) <= tolerance);
  }

  /** Only a counter that nearly always rises by one, or by two as on OpenBCI's Daisy, is used. */
  private void findLostSamples(StoredColumn counter) {
    long[] tally = new long[3];
    counter.forEachStep(
        (row, change, count) -> {
          double step = change / count;
          tally[step == 1 ? 1 : step == 2 ? 2 : 0]++;
        });
    int step = tally[2] > tally[1] ? 2 : 1;
    if (tally[step] < 0.9 * (rows - 2)) {
      return;
    }
    // A Cyton counts to 255, a Daisy sometimes to 127 and a Ganglion to 200.
    DoubleSummaryStatistics counts = new DoubleSummaryStatistics();
    counter.forEachValue((row, value) -> counts.accept(value));
    double cycle = columns.counterWraps ? counts.getMax() - counts.getMin() + step : 0;
    counter.forEachStep(
        (row, change, count) -> {
          double lost = (change < 0 ? change + cycle : change) / step - count;
          if (lost >= 1) {
            addGap(row, lost / rate);
          }
        });
  }

  void addGap(long row, double seconds) {
    gaps.merge(row, seconds, Math::max);
    if (gaps.size() > Limits.EVENTS) {
      throw new RecordingException(
          file, "it has more than the limit of " + Limits.EVENTS + " gaps");
    }
  }

  double rate() {
    return rate;
  }

  /** The row before which each segment ends. */
  long[] ends() {
    return LongStream.concat(gaps.keySet().stream().mapToLong(row -> row), LongStream.of(rows))
        .toArray();
  }

  List<Segment> segments() {
    return starts.entrySet().stream()
        .map(start -> new Segment(start.getValue(), (end(start.getKey()) - start.getKey()) / rate))
        .toList();
  }

  private long end(long firstRow) {
    return Objects.requireNonNullElse(starts.higherKey(firstRow), rows);
  }

  private double seconds(long row) {
    Map.Entry<Long, Double> start = Objects.requireNonNull(starts.floorEntry(row));
    return start.getValue() + (row - start.getKey()) / rate;
  }

  /** A label that holds across a break is an event in each segment, so that every trial has one. */
  Stream<Event> events(RowScan.Run run) {
    if (!run.label()) {
      return Stream.of(event(run));
    }
    long end = run.row() + run.rows();
    return Stream.concat(
            Stream.of(run.row()), starts.subMap(run.row(), false, end, false).keySet().stream())
        .map(first -> new RowScan.Run(first, Math.min(end, end(first)) - first, run.text(), true))
        .map(this::event);
  }

  Event placed(Stimulations.Stimulation stimulation) {
    return new Event(
        seconds(stimulation.row()) + stimulation.delay(),
        stimulation.duration(),
        stimulation.text());
  }

  private Event event(RowScan.Run run) {
    double duration =
        run.label() || run.rows() > 1
            ? seconds(run.row() + run.rows() - 1) - seconds(run.row()) + 1 / rate
            : 0;
    return new Event(
        columns.marksByStamp ? stamped(run.row()) : seconds(run.row()), duration, run.text());
  }

  /** A row's time by its stamp. Where the two clocks drift apart, the drift is taken out. */
  private double stamped(long row) {
    double counted = seconds(row);
    if (stamps == null || !jittery) {
      return counted;
    }
    long first = Objects.requireNonNull(starts.floorKey(row));
    long last = end(first) - 1;
    double span = (stamps.at(last) - stamps.at(first)) * unit;
    double expected = (last - first) / rate;
    double scale = Math.abs(span - expected) > 0.04 ? expected / span : 1;
    double stamped = seconds(first) + (stamps.at(row) - stamps.at(first)) * unit * scale;
    return Math.abs(stamped - counted) < 0.1 ? stamped : counted;
  }
}
