package org.eegflow.recordings.internal.text;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.table.ClockTimes;
import org.eegflow.recordings.internal.table.NumberParser;

/** The exports of OpenBCI's GUI, muse-lsl, Mind Monitor and Emotiv. */
final class DeviceExports {
  static final String OPEN_BCI = "OpenBCI GUI";

  private static final Pattern OPEN_BCI_TITLE = Pattern.compile("(?i)%\\s*OpenBCI Raw");
  private static final Pattern CHANNEL_COUNT =
      Pattern.compile("(?i)Number of channels\\s*=\\s*(\\d{1,9})");
  private static final List<String> MUSE = List.of("tp9", "af7", "af8", "tp10");
  private static final List<Double> MUSE_RATES = List.of(256.0, 220.0);

  private DeviceExports() {}

  static boolean isOpenBci(TextLayout layout) {
    return layout.preamble().find(OPEN_BCI_TITLE).isPresent();
  }

  static Optional<ColumnRoles> recognize(
      Path file, TextLayout layout, ReadOptions options, List<String> warnings) {
    List<String> keys =
        IntStream.range(0, layout.header().size()).mapToObj(i -> layout.heading(i).key()).toList();
    if (isOpenBci(layout)) {
      return Optional.of(openBci(file, layout, keys, options));
    }
    if (keys.contains("timestamp") && keys.contains("rawtp9")) {
      return Optional.of(mindMonitor(layout, keys));
    }
    if (keys.contains("timestamps") && keys.containsAll(MUSE)) {
      ColumnRoles columns = PlainColumns.of(file, "muse-lsl", layout, options, warnings);
      columns.signals.replaceAll(
          signal ->
              signal.unit().isEmpty()
                  ? new ColumnRoles.Signal(signal.column(), signal.name(), Channel.MICROVOLTS)
                  : signal);
      columns.nominalRates = MUSE_RATES;
      // muse-lsl puts a marker on the row whose jittery stamp is nearest to the marker's own.
      columns.marksByStamp = true;
      return Optional.of(columns);
    }
    return EmotivExport.recognize(file, layout, options);
  }

  private static ColumnRoles openBci(
      Path file, TextLayout layout, List<String> keys, ReadOptions options) {
    ColumnRoles columns = new ColumnRoles(OPEN_BCI, layout);
    int[] named =
        IntStream.range(0, keys.size())
            .filter(i -> keys.get(i).matches("e[xe]gchannel\\d+"))
            .toArray();
    int[] signals =
        named.length > 0
            ? named
            : IntStream.rangeClosed(1, openBciChannels(file, layout)).toArray();
    List<String> names =
        MatrixShape.names(
            file,
            Arrays.stream(signals)
                .mapToObj(
                    i -> named.length > 0 ? layout.heading(i).name() : "EXG Channel " + (i - 1))
                .toList(),
            options);
    for (int i = 0; i < signals.length; i++) {
      columns.signals.add(new ColumnRoles.Signal(signals[i], names.get(i), Channel.MICROVOLTS));
    }
    columns.statedRate = layout.preamble().rate();
    columns.counter = keys.isEmpty() ? 0 : keys.indexOf("sampleindex");
    columns.counterWraps = true;
    List<List<String>> rows = layout.rows(2);
    if (rows.isEmpty()) {
      return columns;
    }
    // Version 5's sample files have a row of zeros where the header belongs.
    if (keys.isEmpty()
        && rows.get(0).stream()
            .allMatch(cell -> cell.isEmpty() || NumberParser.single(cell) == 0)) {
      columns.firstLine = layout.firstNumbersLine() + 1L;
    }
    List<String> row = rows.get(rows.size() - 1);
    for (int column = 0; column < row.size(); column++) {
      boolean stamp = !Double.isNaN(ClockTimes.epochUnit(NumberParser.single(row.get(column))));
      if (stamp
          || (columns.time == ColumnRoles.NONE && layout.kind(column) == TextLayout.Kind.CLOCK)) {
        columns.time = column;
      }
      if (layout.heading(column).key().startsWith("marker")) {
        columns.marks.add(new ColumnRoles.Marks(column, false));
      }
    }
    return columns;
  }

  /** Early versions give no count; their rows are an index, the channels and three more numbers. */
  private static int openBciChannels(Path file, TextLayout layout) {
    long numbers =
        IntStream.range(0, layout.width())
            .filter(i -> layout.kind(i) == TextLayout.Kind.NUMBER)
            .count();
    int count =
        layout
            .preamble()
            .find(CHANNEL_COUNT)
            .map(stated -> Integer.parseInt(stated.group(1)))
            .orElse(numbers > 16 ? 16 : numbers > 8 ? 8 : 4);
    if (count == 0 || count >= layout.width()) {
      throw new RecordingException(
          file, "its rows of " + layout.width() + " cells cannot hold " + count + " channels");
    }
    return Limits.checkChannels(file, count);
  }

  private static ColumnRoles mindMonitor(TextLayout layout, List<String> keys) {
    ColumnRoles columns = new ColumnRoles("Mind Monitor", layout);
    for (int column = 0; column < keys.size(); column++) {
      if (keys.get(column).startsWith("raw")) {
        columns.signals.add(
            new ColumnRoles.Signal(column, layout.heading(column).name(), Channel.MICROVOLTS));
      } else if (keys.get(column).equals("elements")) {
        columns.marks.add(new ColumnRoles.Marks(column, false));
      }
    }
    columns.time = keys.indexOf("timestamp");
    columns.timeUnit = layout.kind(columns.time) == TextLayout.Kind.CLOCK ? 1 : Double.NaN;
    columns.nominalRates = MUSE_RATES;
    columns.eventRows = true;
    return columns;
  }
}
