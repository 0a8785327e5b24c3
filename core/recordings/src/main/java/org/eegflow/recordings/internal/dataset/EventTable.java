package org.eegflow.recordings.internal.dataset;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.internal.table.Table;
import org.eegflow.recordings.internal.table.UserText;

/** A table with one row for each event, such as the {@code events.tsv} of BIDS. */
final class EventTable {
  private static final String[] ONSET = {"onset", "start", "start_time", "onset_time", "time"};
  private static final String[] TEXT = {
    "trial_type",
    "label",
    "text",
    "description",
    "annotation",
    "event",
    "event_type",
    "type",
    "condition",
    "marker",
    "trigger",
    "value",
    "code",
    "stage",
    "class",
    "name"
  };

  private EventTable() {}

  /** Tells an event table from a signal; the onset's other names also occur in signal files. */
  static boolean recognizes(Path file) {
    return Table.hasColumn(file, List.of("onset"));
  }

  /** The rate turns a {@code sample} column into seconds, where there is no onset. */
  static List<Event> read(Path file, double rate, ReadOptions options, Consumer<String> warnings) {
    Table table =
        Table.read(
            file,
            Stream.concat(Arrays.stream(ONSET), Stream.of("sample")).toList(),
            options,
            warnings);

    int onset = table.column(ONSET);
    boolean inSamples = onset < 0;
    onset = inSamples ? table.column("sample") : onset;
    int duration = table.column("duration");
    int end = duration < 0 ? table.column("end", "stop", "offset", "end_time", "stop_time") : -1;
    int text =
        options
            .find("event-column")
            .map(name -> table.required(name, "event-column"))
            .orElseGet(() -> textColumn(table));
    if (text < 0 && !table.rows().isEmpty()) {
      warnings.accept(
          file
              + ": no column names the events, so each is called 'event'; --event-column picks one");
    }
    table.settleDecimalMark(onset, duration, end);
    List<String> texts = table.labels(text, warnings);
    List<Integer> used = List.of(onset, duration, end, text);
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < texts.size(); i++) {
      Table.Row row = table.rows().get(i);
      double start = seconds(table, row, onset, inSamples, rate);
      if (Double.isNaN(start)) {
        continue;
      }
      double length =
          end < 0
              ? seconds(table, row, duration, false, rate)
              : seconds(table, row, end, inSamples, rate) - start;
      if (length < 0) {
        throw table.problem(row, "the event ends before it starts");
      }
      events.add(
          new Event(
              start,
              Double.isNaN(length) ? 0 : length,
              text < 0 ? "event" : texts.get(i),
              attributes(table, row, used)));
    }
    if (events.size() < texts.size()) {
      warnings.accept(
          file
              + ": "
              + (texts.size() - events.size())
              + " of "
              + texts.size()
              + " events have no onset and are left out");
    }
    return events;
  }

  /** The first of the usual columns that holds anything. */
  private static int textColumn(Table table) {
    return Arrays.stream(TEXT)
        .mapToInt(table::column)
        .filter(column -> table.rows().stream().anyMatch(row -> !row.cell(column).isEmpty()))
        .findFirst()
        .orElse(-1);
  }

  private static double seconds(
      Table table, Table.Row row, int column, boolean inSamples, double rate) {
    boolean counted =
        inSamples
            || (column >= 0
                && UserText.key(table.headings().get(column).unit()).startsWith("sample"));
    return table.number(row, column) / (counted ? rate : 1);
  }

  private static Map<String, String> attributes(Table table, Table.Row row, List<Integer> used) {
    Map<String, String> attributes = new HashMap<>();
    for (int column = 0; column < Math.min(row.cells().size(), table.headings().size()); column++) {
      String name = table.headings().get(column).name();
      if (!used.contains(column) && !name.isEmpty() && !row.cell(column).isEmpty()) {
        attributes.put(name, UserText.code(row.cell(column)));
      }
    }
    return attributes;
  }
}
