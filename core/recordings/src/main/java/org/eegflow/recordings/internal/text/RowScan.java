package org.eegflow.recordings.internal.text;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.table.Cells;
import org.eegflow.recordings.internal.table.ClockTimes;
import org.eegflow.recordings.internal.table.NumberParser;
import org.eegflow.recordings.internal.table.UserText;
import org.jspecify.annotations.Nullable;

/**
 * Parses a file's rows once, into records of binary numbers: a float for each signal, then a double
 * each for the time and the counter. What is read later, and how often, then costs no parsing.
 */
final class RowScan {
  private static final Pattern SUMMARY = Pattern.compile("(?i)(grand )?total|sum|mean|average");

  private static final int LINES_IN_A_CELL = 20;

  /** Rows with the same marker or label. */
  record Run(long row, long rows, String text, boolean label) {}

  private final Path file;
  private final ColumnRoles columns;
  private final TextLayout layout;
  private final NumberParser numbers;
  private final NumberParser timeNumbers = new NumberParser(NumberParser.EITHER);
  private final Cells cells;
  private final int[] signals;
  private final int needed;
  private final ByteBuffer record;
  private final String[] openTexts;
  private final long[] openRows;
  private final String[] openParts;
  private final List<Long> partStarts = new ArrayList<>();
  private final List<Run> runs = new ArrayList<>();
  private final List<Stimulations.Stimulation> stimulations = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private long rows;
  private long emptyRows;
  private long missing;
  private long blankLines;
  private boolean blankPending;
  private double lastClock = Double.NaN;
  private double days;

  RowScan(Path file, TextLayout layout, ColumnRoles columns, char decimal) {
    this.file = file;
    this.layout = layout;
    this.columns = columns;
    numbers = new NumberParser(decimal);
    cells = new Cells(layout.separator());
    signals = columns.signals.stream().mapToInt(ColumnRoles.Signal::column).toArray();
    needed = Arrays.stream(signals).max().orElse(0) + 1;
    record = ByteBuffer.allocate(recordBytes()).order(ByteOrder.LITTLE_ENDIAN);
    openTexts = new String[columns.marks.size()];
    Arrays.fill(openTexts, "");
    openRows = new long[openTexts.length];
    openParts = new String[columns.parts.size()];
    Arrays.fill(openParts, "");
  }

  int timeOffset() {
    return Float.BYTES * signals.length;
  }

  int counterOffset() {
    return timeOffset() + (columns.time == ColumnRoles.NONE ? 0 : Double.BYTES);
  }

  int recordBytes() {
    return counterOffset() + (columns.counter == ColumnRoles.NONE ? 0 : Double.BYTES);
  }

  void scan(ReadOptions options, OutputStream out) throws IOException {
    try (Lines lines = new Lines(file, options)) {
      while (lines.next()) {
        if (lines.number() < columns.firstLine || lines.isComment()) {
          continue;
        }
        if (lines.isBlank()) {
          blankPending = rows > 0;
        } else {
          split(lines);
          row(lines, out);
        }
      }
      lines.warnOfEncoding(warnings);
    }
    for (int mark = 0; mark < openTexts.length; mark++) {
      changeMark(mark, "");
    }
    if (missing > 0) {
      warnings.add(missingSamples(missing));
    }
    if (blankLines > 0 && layout.width() == 1) {
      warnings.add("empty lines between samples are skipped; write NaN for a missing sample");
    }
  }

  private void split(Lines lines) throws IOException {
    lines.splitInto(cells);
    long opened = lines.number();
    while (cells.quoteOpen() && !(lines.isUnfinished() && lines.number() == opened)) {
      if (lines.number() - opened == LINES_IN_A_CELL || !lines.extend()) {
        throw new RecordingException(file, "line " + opened + ": a quote is never closed");
      }
      lines.splitInto(cells);
    }
  }

  static String missingSamples(long count) {
    return count
        + (count == 1 ? " sample is" : " samples are")
        + " missing (empty or not a finite number)";
  }

  private void row(Lines lines, OutputStream out) throws IOException {
    if (cells.filled() == 0) {
      // Without a time column, an empty row counts as missing samples, unless only such rows
      // follow.
      emptyRows += columns.time == ColumnRoles.NONE && columns.counter == ColumnRoles.NONE ? 1 : 0;
      return;
    }
    if (columns.eventRows && Arrays.stream(signals).allMatch(cells::isEmpty)) {
      columns.marks.stream()
          .filter(marks -> !cells.isEmpty(marks.column()))
          .forEach(
              marks -> add(new Run(rows, 0, UserText.tidy(cells.text(marks.column())), false)));
      return;
    }
    if (isSummary()) {
      warnings.add("line " + lines.number() + " is a row of totals and is left out");
      return;
    }
    writeEmptyRows(out);
    String problem = parse();
    if (problem != null && (!lines.isUnfinished() || rows == 0)) {
      throw lines.problem(problem);
    }
    if (problem != null) {
      warnings.add("the last line is unfinished and is left out: " + problem);
      return;
    }
    out.write(record.array());
    for (int mark = 0; mark < openTexts.length; mark++) {
      int column = columns.marks.get(mark).column();
      if (cells.isEmpty(column) ? !openTexts[mark].isEmpty() : !cells.is(column, openTexts[mark])) {
        changeMark(mark, cells.text(column));
      }
    }
    notePart();
    noteStimulations();
    rows++;
    blankLines += blankPending ? 1 : 0;
    blankPending = false;
  }

  private void noteStimulations() {
    if (columns.stimulations != null) {
      double time = columns.time == ColumnRoles.NONE ? Double.NaN : record.getDouble(timeOffset());
      stimulations.addAll(columns.stimulations.of(cells, rows, time));
      Limits.checkEvents(file, stimulations.size());
    }
  }

  private void notePart() {
    for (int i = 0; i < openParts.length; i++) {
      int column = columns.parts.get(i);
      if (!cells.isEmpty(column) && !cells.is(column, openParts[i])) {
        openParts[i] = cells.text(column);
        if (rows > 0) {
          partStarts.add(rows);
          Limits.checkEvents(file, partStarts.size());
        }
      }
    }
  }

  private boolean isSummary() {
    return cells.startsWithLetter(0)
        && SUMMARY.matcher(cells.text(0)).matches()
        && columns.marks.stream().noneMatch(marks -> marks.column() == 0);
  }

  private void writeEmptyRows(OutputStream out) throws IOException {
    for (; emptyRows > 0; emptyRows--) {
      for (int i = 0; i < signals.length; i++) {
        record.putFloat(Float.BYTES * i, Float.NaN);
      }
      out.write(record.array());
      missing += signals.length;
      rows++;
    }
  }

  /** Fills the record; returns what is wrong with the row, if anything. */
  private @Nullable String parse() {
    if (cells.quoteOpen()) {
      return "a quote is never closed";
    }
    if (cells.count() < needed
        || cells.filled() > Math.max(layout.width(), layout.header().size())) {
      return "it has "
          + cells.count()
          + (cells.count() == 1 ? " cell" : " cells")
          + ", but most rows have "
          + layout.width();
    }
    for (int i = 0; i < signals.length; i++) {
      double value = cells.number(signals[i], numbers);
      if (value == NumberParser.TEXT) {
        return notA("number", signals[i]);
      }
      boolean finite = Float.isFinite((float) value);
      missing += finite ? 0 : 1;
      record.putFloat(Float.BYTES * i, finite ? (float) value : Float.NaN);
    }
    if (columns.counter != ColumnRoles.NONE) {
      record.putDouble(counterOffset(), cells.number(columns.counter, numbers));
    }
    if (columns.time != ColumnRoles.NONE) {
      double time = time();
      record.putDouble(timeOffset(), time);
      return time == NumberParser.TEXT ? notA("time", columns.time) : null;
    }
    return null;
  }

  private double time() {
    if (layout.kind(columns.time) != TextLayout.Kind.CLOCK || cells.isEmpty(columns.time)) {
      return cells.number(columns.time, timeNumbers);
    }
    double clock = ClockTimes.parse(cells.text(columns.time));
    boolean pastMidnight = clock < lastClock - ClockTimes.DAY / 2 && lastClock < ClockTimes.DAY;
    days += pastMidnight ? ClockTimes.DAY : 0;
    lastClock = clock;
    return clock + days;
  }

  private String notA(String what, int column) {
    String name = layout.heading(column).name();
    return UserText.quote(cells.text(column))
        + " in column "
        + (name.isEmpty() ? Integer.toString(column + 1) : UserText.quote(name))
        + " is not a "
        + what;
  }

  private void changeMark(int mark, String text) {
    String ended = UserText.code(UserText.tidy(openTexts[mark]));
    boolean label = columns.marks.get(mark).label();
    double value = new NumberParser(NumberParser.EITHER).parse(ended);
    if (!Double.isNaN(value) && (label || value != 0)) {
      add(new Run(openRows[mark], rows - openRows[mark], ended, label));
    }
    openTexts[mark] = text;
    openRows[mark] = rows;
  }

  private void add(Run run) {
    runs.add(run);
    Limits.checkEvents(file, runs.size());
  }

  /** See {@link NumberParser#otherReading}. */
  char otherDecimalMark() {
    return numbers.otherReading(file, layout.separator());
  }

  long rows() {
    return rows;
  }

  /** The rows at which a trial, run or subject begins. */
  List<Long> partStarts() {
    return partStarts;
  }

  List<Stimulations.Stimulation> stimulations() {
    return stimulations;
  }

  List<Run> runs() {
    return runs;
  }

  List<String> warnings() {
    return warnings;
  }
}
