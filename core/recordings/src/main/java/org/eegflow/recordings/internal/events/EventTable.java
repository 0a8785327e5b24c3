package org.eegflow.recordings.internal.events;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.internal.sidecar.JsonSidecar;
import org.eegflow.recordings.internal.table.Heading;
import org.eegflow.recordings.internal.table.Table;
import org.eegflow.recordings.internal.table.UserText;

/** A table with one row for each event, such as the {@code events.tsv} of BIDS. */
public final class EventTable {
  // Polyman's Time is the time of day, and its Recording onset the seconds.
  private static final String[] ONSET = {
    "onset", "recording_onset", "start", "start_time", "onset_time", "time"
  };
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
    "name",
    "sleep_stage",
    "identifier"
  };

  /** The date of a recording can identify a patient, so it does not become an attribute. */
  private static final Set<String> NO_ATTRIBUTES = Set.of("date", "datetime", "recordingduration");

  private final Table table;
  private final RecordingTimes recording;
  private final JsonSidecar description;
  private final Consumer<String> warnings;
  private final int onset;
  private final int duration;
  private final int end;
  private final int text;

  private EventTable(
      Table table,
      RecordingTimes recording,
      JsonSidecar description,
      ReadOptions options,
      Consumer<String> warnings) {
    this.table = table;
    this.recording = recording;
    this.description = description;
    this.warnings = warnings;
    onset = table.column(ONSET) < 0 ? table.column("sample") : table.column(ONSET);
    duration = table.column("duration");
    end = duration < 0 ? table.column("end", "stop", "offset", "end_time", "stop_time") : -1;
    text =
        options
            .find("event-column")
            .map(name -> table.required(name, "event-column"))
            .orElseGet(() -> textColumn(table));
  }

  /** Tells an event table from a signal; the onset's other names also occur in signal files. */
  public static boolean recognizes(Path file) {
    return Table.hasColumn(file, List.of("onset", "recording_onset"))
        || (Table.hasColumn(file, List.of("stop_time"))
            && Table.hasColumn(file, List.of("confidence")));
  }

  static List<Event> read(
      Path file,
      RecordingTimes recording,
      JsonSidecar description,
      ReadOptions options,
      Consumer<String> warnings) {
    Table table =
        Table.read(
            file,
            Stream.concat(Arrays.stream(ONSET), Stream.of("sample")).toList(),
            options,
            warnings);
    return new EventTable(
            table,
            recording,
            description,
            options,
            problem -> warnings.accept(file + ": " + problem))
        .events(warnings);
  }

  private List<Event> events(Consumer<String> tableWarnings) {
    if (text < 0 && !table.rows().isEmpty()) {
      warnings.accept(
          "no column names the events, so each is called 'event'; --event-column picks one");
    }
    table.settleDecimalMark(onset, duration, end);
    List<String> texts = table.labels(text, tableWarnings);
    boolean wallClock = new ClockColumn(table, onset, recording).isWallClock(warnings);
    double[] starts = seconds(onset, wallClock);
    double[] stops = seconds(end, wallClock);
    double[] lengths = seconds(duration, false);
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < texts.size(); i++) {
      double length = end < 0 ? lengths[i] : stops[i] - starts[i];
      if (Double.isNaN(starts[i])) {
        continue;
      }
      if (text >= 0
          && texts.get(i).isEmpty()
          && table.rows().get(i).cell(0).matches("(?i)(grand )?total|sum")) {
        throw table.problem(
            table.rows().get(i), "this is a row of totals, not an event; delete it");
      }
      if (length < 0) {
        throw table.problem(table.rows().get(i), "the event ends before it starts");
      }
      events.add(
          new Event(
              starts[i],
              Double.isNaN(length) ? 0 : length,
              text < 0 ? "event" : texts.get(i),
              attributes(table.rows().get(i))));
    }
    if (events.size() < texts.size()) {
      warnings.accept(
          (texts.size() - events.size())
              + " of "
              + texts.size()
              + " events have no onset and are left out");
    }
    boolean stages = text >= 0 && table.headings().get(text).key().endsWith("stage");
    return stages
        ? SleepStages.withDurations(events, new HashSet<>(texts), recording.end())
        : table.column("stop_time") >= 0 ? ChannelEvents.merged(events) : events;
  }

  /** The first of the usual columns that holds anything. */
  private static int textColumn(Table table) {
    return Arrays.stream(TEXT)
        .mapToInt(table::column)
        .filter(column -> table.rows().stream().anyMatch(row -> !row.cell(column).isEmpty()))
        .findFirst()
        .orElse(-1);
  }

  /** A value for each row; all NaN for column -1. */
  private double[] seconds(int column, boolean wallClock) {
    ClockColumn clocks = new ClockColumn(table, column, recording);
    if (wallClock && clocks.holdsClocks()) {
      return clocks.seconds(warnings);
    }
    double perSecond = column < 0 ? 1 : perSecond(column);
    return table.rows().stream()
        .mapToDouble(row -> table.number(row, column) / perSecond)
        .toArray();
  }

  /** For the units that the table does not convert itself: samples, and those of events.json. */
  private double perSecond(int column) {
    Heading heading = table.headings().get(column);
    String unit = heading.unit().isEmpty() ? description.unitOf(heading.name()) : heading.unit();
    if (UserText.key(unit).startsWith("sample")
        || (column != duration && table.column(ONSET) < 0)) {
      if (recording.mixedRates()) {
        warnings.accept(
            "the channels differ in rate; samples are counted at "
                + UserText.number(recording.rate())
                + " Hz (--rate picks another channel's)");
      }
      return recording.rate();
    }
    double seconds = new Heading("", unit).seconds();
    if (!heading.unit().isEmpty() || Double.isNaN(seconds) || seconds == 1) {
      return 1;
    }
    warnings.accept(
        heading.name()
            + " is read in "
            + unit
            + " as events.json says, though BIDS asks for seconds");
    return 1 / seconds;
  }

  private Map<String, String> attributes(Table.Row row) {
    Map<String, String> attributes = new HashMap<>();
    for (int column = 0; column < Math.min(row.cells().size(), table.headings().size()); column++) {
      Heading heading = table.headings().get(column);
      boolean used = column == onset || column == duration || column == end || column == text;
      if (!used
          && !heading.name().isEmpty()
          && !row.cell(column).isEmpty()
          && !NO_ATTRIBUTES.contains(heading.key())) {
        attributes.put(heading.name(), UserText.code(row.cell(column)));
      }
    }
    return attributes;
  }
}
