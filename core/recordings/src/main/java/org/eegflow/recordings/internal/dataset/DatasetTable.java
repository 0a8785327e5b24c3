package org.eegflow.recordings.internal.dataset;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.table.Heading;
import org.eegflow.recordings.internal.table.Table;
import org.eegflow.recordings.internal.table.UserText;
import org.jspecify.annotations.Nullable;

/** A dataset table: one row for each recording. */
final class DatasetTable {
  private static final List<String> REQUIRED = List.of("path");
  private static final List<String> OWN_COLUMNS =
      List.of("path", "name", "subject", "label", "start", "end", "split", "events");

  private final Path file;
  private final Table table;
  private final ReadOptions options;
  private final Consumer<String> warnings;
  private final Map<String, Integer> columns = new HashMap<>();

  private DatasetTable(Path file, ReadOptions options, Consumer<String> warnings) {
    this.file = file;
    this.options = options.without("label-column");
    this.warnings = warnings;
    table = Table.read(file, REQUIRED, options, warnings);
    Stream.concat(OWN_COLUMNS.stream(), OptionValues.COLUMNS.stream())
        .forEach(name -> columns.put(name, table.column(name)));
    options
        .find("label-column")
        .ifPresent(name -> columns.put("label", table.required(name, "label-column")));
    table.settleDecimalMark(column("start"), column("end"), column("rate"));
  }

  static boolean recognizes(Path file) {
    return Table.hasColumn(file, REQUIRED);
  }

  static List<DatasetEntry> read(Path file, ReadOptions options, Consumer<String> warnings) {
    return new DatasetTable(file, options, warnings).entries();
  }

  private List<DatasetEntry> entries() {
    warnOfMisspeltColumns();
    if (table.rows().isEmpty()) {
      throw new RecordingException(file, "lists no recording");
    }
    List<String> subjects = table.labels(column("subject"), warnings);
    List<String> labels = table.labels(column("label"), warnings);
    List<DatasetEntry> entries = new ArrayList<>();
    for (int i = 0; i < table.rows().size(); i++) {
      entries.add(entry(table.rows().get(i), subjects.get(i), labels.get(i)));
    }
    return entries;
  }

  private DatasetEntry entry(Table.Row row, String subject, String label) {
    String path = cell(row, "path");
    if (path.isEmpty()) {
      throw table.problem(row, "the path is empty");
    }
    double start = seconds(row, "start", 0);
    double end = seconds(row, "end", Double.POSITIVE_INFINITY);
    if (start < 0 || end <= start) {
      throw table.problem(row, "start must be 0 or more, and end must be after it");
    }
    return new DatasetEntry(
        cell(row, "name").isEmpty() ? path.replace('\\', '/') : unguarded(cell(row, "name")),
        existing(row, "path"),
        subject.isEmpty() ? null : unguarded(subject),
        label.isEmpty() ? null : unguarded(label),
        start,
        end,
        split(row),
        options(row));
  }

  /** Drops the apostrophe that keeps a spreadsheet from running text as a formula. */
  private static String unguarded(String text) {
    return text.replaceFirst("^'(?=[-+=@])", "");
  }

  private double seconds(Table.Row row, String name, double otherwise) {
    double value = table.number(row, column(name));
    if (Double.isNaN(value) && !cell(row, name).isEmpty()) {
      warnings.accept(
          file
              + ": line "
              + row.line()
              + ": "
              + name
              + " "
              + UserText.quote(cell(row, name))
              + " is read as empty");
    }
    return Double.isNaN(value) ? otherwise : value;
  }

  private @Nullable String split(Table.Row row) {
    return switch (UserText.key(cell(row, "split"))) {
      case "" -> null;
      case "train", "training" -> "train";
      case "test", "testing" -> "test";
      default ->
          throw table.problem(
              row, "split must be train or test, not " + UserText.quote(cell(row, "split")));
    };
  }

  private ReadOptions options(Table.Row row) {
    ReadOptions own = options;
    for (String name : OptionValues.COLUMNS) {
      String value = UserText.code(cell(row, name));
      if (value.isEmpty()) {
        continue;
      }
      double rate = name.equals("rate") ? table.number(row, column(name)) : Double.NaN;
      try {
        own = own.with(name, rate > 0 ? Double.toString(rate) : value);
      } catch (IllegalArgumentException e) {
        throw table.problem(row, String.valueOf(e.getMessage()));
      }
    }
    return cell(row, "events").isEmpty()
        ? own
        : own.with("events", existing(row, "events").toString());
  }

  private Path existing(Table.Row row, String name) {
    String written = cell(row, name);
    return TablePaths.find(file, written, warnings)
        .orElseThrow(
            () ->
                table.problem(
                    row, "no such file: " + written + " (paths start at the table's folder)"));
  }

  /**
   * Unknown columns are allowed, but one that looks like a typo of an absent one gets a warning.
   */
  private void warnOfMisspeltColumns() {
    for (Heading heading : table.headings()) {
      for (String known :
          List.of("subject", "label", "rate", "channels", "start", "split", "events")) {
        if (column(known) < 0 && isTypo(heading.key(), known)) {
          warnings.accept(
              file
                  + ": column "
                  + UserText.quote(heading.name())
                  + " is not used; did you mean '"
                  + known
                  + "'?");
        }
      }
    }
  }

  private static boolean isTypo(String typed, String known) {
    return typed.startsWith(known)
        || typed.endsWith(known)
        || (typed + "s").equals(known)
        || Arrays.equals(typed.chars().sorted().toArray(), known.chars().sorted().toArray());
  }

  private int column(String name) {
    return columns.getOrDefault(name, -1);
  }

  private String cell(Table.Row row, String name) {
    return row.cell(column(name));
  }
}
