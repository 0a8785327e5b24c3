package org.eegflow.recordings.internal.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.table.ClockTimes;
import org.eegflow.recordings.internal.table.Heading;
import org.eegflow.recordings.internal.table.UserText;

/** Works out the columns of a CSV or TSV from no known device, by their headings and content. */
final class PlainColumns {
  private static final Pattern TIME =
      Pattern.compile(
          "t|times?|(unix|lsl)?timestamps?|datetime|elapsed(time)?|s|secs?|seconds|ms|time(s|ms|sec)|time\\d+hz");
  private static final Pattern RATE_IN_HEADING = Pattern.compile("(?i)time:(\\d+(?:\\.\\d+)?)hz");
  private static final Pattern COUNTER =
      Pattern.compile("|n|no|index|counter|row|samples?|sample(index|number|num|no|id)|unnamed0");
  private static final Pattern MARKER =
      Pattern.compile(
          "markers?\\d*|events?|event(id|code|type)|triggers?|trig|stim|stimulus|sti014|annotations?");
  private static final Pattern LABEL = Pattern.compile("labels?|class|condition|target|state|task");
  private static final Pattern NO_SIGNAL =
      Pattern.compile("id|date|event(date|duration)|remarks?|comments?|notes?");
  private static final Pattern PART =
      Pattern.compile("(epoch|trial|subject|session|run)(id|no|num|number)?");
  private static final int ROWS_FOR_TIME = 12;

  private final Path file;
  private final TextLayout layout;
  private final ReadOptions options;
  private final List<String> warnings;
  private final ColumnRoles columns;

  private PlainColumns(
      Path file, String format, TextLayout layout, ReadOptions options, List<String> warnings) {
    this.file = file;
    this.layout = layout;
    this.options = options;
    this.warnings = warnings;
    columns = new ColumnRoles(format, layout);
    columns.statedRate = layout.preamble().rate();
  }

  static ColumnRoles of(
      Path file, String format, TextLayout layout, ReadOptions options, List<String> warnings) {
    PlainColumns plain = new PlainColumns(file, format, layout, options, warnings);
    plain.assign();
    return plain.columns;
  }

  static boolean isTime(String heading) {
    return TIME.matcher(Heading.of(heading).key()).matches();
  }

  private void assign() {
    int marker = chosen("event-column");
    int label = chosen("label-column");
    Stimulations stimulations =
        Stimulations.find(layout)
            .filter(
                found -> (marker < 0 || marker == found.id()) && (label < 0 || !found.uses(label)))
            .orElse(null);
    columns.stimulations = stimulations;
    List<Integer> signals = new ArrayList<>();
    List<String> unused = new ArrayList<>();
    for (int column = 0; column < Math.max(layout.width(), layout.header().size()); column++) {
      if (stimulations != null && stimulations.uses(column)) {
        continue;
      }
      Heading heading = layout.heading(column);
      TextLayout.Kind kind = layout.kind(column);
      String key = heading.key();
      boolean named = !layout.header().isEmpty() && (column == 0 || !key.isEmpty());
      if (column == marker || (marker < 0 && column != label && MARKER.matcher(key).matches())) {
        columns.marks.add(new ColumnRoles.Marks(column, false));
      } else if (column == label || (label < 0 && LABEL.matcher(key).matches())) {
        columns.marks.add(new ColumnRoles.Marks(column, true));
      } else if (columns.time == ColumnRoles.NONE
          && (kind == TextLayout.Kind.CLOCK || (kind.isValue() && isTime(heading.name())))) {
        takeTime(column);
      } else if (named && kind == TextLayout.Kind.NUMBER && COUNTER.matcher(key).matches()) {
        columns.counter = column;
      } else if (PART.matcher(key).matches()) {
        columns.parts.add(column);
      } else if (isSignal(column, key, named)) {
        signals.add(column);
      } else if (kind != TextLayout.Kind.EMPTY) {
        unused.add(named ? UserText.quote(heading.name()) : Integer.toString(column + 1));
      }
    }
    if (layout.header().isEmpty()
        && signals.size() > 1
        && signals.size() != options.channels().size()) {
      findUnnamedTime(signals);
    }
    if (columns.time != ColumnRoles.NONE) {
      // The time shows the breaks; OpenViBE counts blocks of an unbroken signal as epochs.
      columns.parts.clear();
    }
    refuseDatasetWithoutPaths();
    if (signals.isEmpty()) {
      throw new RecordingException(file, "has no column of samples");
    }
    if (!unused.isEmpty()) {
      warnings.add(
          "columns that hold no samples are left out: "
              + String.join(", ", unused)
              + "; --label-column or --event-column uses one");
    }
    name(signals);
  }

  private boolean isSignal(int column, String key, boolean named) {
    if (column >= layout.width()
        || NO_SIGNAL.matcher(key).matches()
        || MARKER.matcher(key).matches()
        || LABEL.matcher(key).matches()
        || TIME.matcher(key).matches()) {
      return false;
    }
    // An empty column is a channel with no samples, unless only a closing separator made it.
    boolean expected =
        named
            ? !key.isEmpty()
            : column < layout.width() - 1 || options.channels().size() == layout.width();
    return layout.kind(column) == TextLayout.Kind.NUMBER
        || (layout.kind(column) == TextLayout.Kind.EMPTY && expected);
  }

  private void takeTime(int column) {
    Heading heading = layout.heading(column);
    columns.time = column;
    columns.timeUnit =
        layout.kind(column) == TextLayout.Kind.CLOCK
            ? 1
            : heading.unit().isEmpty()
                ? new Heading("", heading.key().replaceFirst("^time(?!s$)", "")).seconds()
                : heading.seconds();
    Matcher rate = RATE_IN_HEADING.matcher(heading.name());
    if (rate.matches()) {
      columns.statedRate = Double.parseDouble(rate.group(1));
    }
  }

  /** A column is the time if it rises by a constant step, or rises and looks like Unix time. */
  private void findUnnamedTime(List<Integer> signals) {
    int first = signals.get(0);
    int last = signals.get(signals.size() - 1);
    double[] values = layout.values(first, ROWS_FOR_TIME);
    double step = values.length < ROWS_FOR_TIME ? Double.NaN : layout.step(first);
    boolean fromZero = step > 0 && values[0] >= 0 && values[0] <= 1.3 * step;
    if (step == 1 && !holdsStamps(first)) {
      columns.counter = first;
    } else if (columns.time == ColumnRoles.NONE && (fromZero || holdsStamps(first))) {
      columns.time = first;
    }
    if (columns.time == ColumnRoles.NONE && holdsStamps(last)) {
      columns.time = last;
    }
    for (Integer column : List.of(columns.counter, columns.time)) {
      if (signals.remove(column)) {
        warnings.add(
            "column "
                + (column + 1)
                + " is taken for the time; name every column with --channels if it is a channel");
      }
    }
  }

  private boolean holdsStamps(int column) {
    double[] values = layout.values(column, ROWS_FOR_TIME);
    return values.length > 1
        && Math.abs(values[values.length - 1] - values[0]) * ClockTimes.epochUnit(values[0]) < 60;
  }

  private void refuseDatasetWithoutPaths() {
    for (int column = 0; column < layout.width(); column++) {
      if (columns.time == ColumnRoles.NONE
          && layout.kind(column) == TextLayout.Kind.TEXT
          && layout.heading(column).key().matches("file(name|path)?|paths|recording")) {
        throw new RecordingException(
            file,
            "looks like a dataset table, which needs its column "
                + UserText.quote(layout.heading(column).name())
                + " to be named 'path'");
      }
    }
  }

  private void name(List<Integer> signals) {
    boolean own =
        !layout.header().isEmpty() && (!layout.hasWeakHeader() || options.channels().isEmpty());
    List<String> fallback =
        MatrixShape.names(file, signals.size(), own ? ReadOptions.NONE : options);
    String statedUnit = layout.preamble().unit();
    for (int i = 0; i < signals.size(); i++) {
      Heading heading = layout.heading(signals.get(i));
      columns.signals.add(
          new ColumnRoles.Signal(
              signals.get(i),
              own && !heading.name().isEmpty() ? heading.name() : fallback.get(i),
              heading.unit().isEmpty() ? statedUnit : heading.unit()));
    }
  }

  /** The column that an option names by its heading or number, or -1. */
  private int chosen(String option) {
    String name = options.find(option).orElse(null);
    // With a file of events, the option is about that file.
    if (name == null || (option.equals("event-column") && options.find("events").isPresent())) {
      return ColumnRoles.NONE;
    }
    for (int column = 0; column < Math.max(layout.width(), layout.header().size()); column++) {
      if (layout.header().isEmpty()
          ? name.equals(Integer.toString(column + 1))
          : layout.heading(column).key().equals(UserText.key(name))) {
        return column;
      }
    }
    throw new RecordingException(
        file, "has no column " + UserText.quote(name) + " for --" + option);
  }
}
