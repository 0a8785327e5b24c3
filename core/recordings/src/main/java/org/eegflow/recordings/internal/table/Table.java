package org.eegflow.recordings.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.Limits;
import org.jspecify.annotations.Nullable;

/** A small table with a header, such as a dataset or its events, read whole. */
public final class Table {
  private static final char[] SEPARATORS = {'\t', ';', ',', '|'};
  private static final int TITLE_LINES = 200;
  private static final int LONGEST_HEADER = 1 << 16;

  /** Hours, minutes and seconds; MNE-Python puts the first day of 1970 before them. */
  private static final Pattern ELAPSED =
      Pattern.compile("(1970-01-0\\d )?\\d+:\\d\\d:\\d\\d([.,]\\d+)?");

  // Stays a row of its own unless a quote was left open.
  private static final String LAST_ROW = "\u0003";

  /** One row; it may stop before the last column. */
  public record Row(long line, List<String> cells) {
    /** Empty for column -1, and for the {@code n/a} of BIDS. */
    public String cell(int column) {
      return column < 0 || column >= cells.size() || cells.get(column).equalsIgnoreCase("n/a")
          ? ""
          : cells.get(column);
    }
  }

  private record Header(int offset, int line, char separator) {}

  private final Path file;
  private final char separator;
  private final List<Heading> headings = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private char decimal;

  private Table(Path file, String text, Header header, char decimal) {
    this.file = file;
    this.separator = header.separator();
    this.decimal = decimal;
    String body = text.substring(header.offset()) + "\n" + LAST_ROW;
    long line = header.line();
    try (CsvReader<CsvRecord> records = records(body, separator)) {
      for (CsvRecord record : records) {
        line = header.line() + record.getStartingLineNumber();
        add(line, record.getFields());
      }
    } catch (IOException | CsvParseException e) {
      String cause = Objects.requireNonNullElse(e.getCause(), e).getMessage();
      throw new RecordingException(
          file, "the row after line " + line + " cannot be read: " + cause, e);
    }
  }

  /** Whether a line near the start of the file is a header with one of these columns. */
  public static boolean hasColumn(Path file, List<String> names) {
    String head = TextDecoding.head(file);
    return head != null && header(head.replace('\r', '\n'), names) != null;
  }

  /** Reads from the first line that has one of the columns; whatever is above is a title. */
  public static Table read(
      Path file, List<String> names, ReadOptions options, Consumer<String> warnings) {
    String text =
        TextDecoding.read(
            file,
            options.encoding().orElse(null),
            guess -> warnings.accept(file + ": " + guess + "; --encoding names another code page"));
    Header header = header(text, names);
    if (header == null) {
      throw new RecordingException(
          file,
          text.isBlank()
              ? "the file is empty"
              : "has no header with a column named " + String.join(" or ", names));
    }
    return new Table(file, text, header, NumberParser.mark(options));
  }

  private static CsvReader<CsvRecord> records(String text, char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(true)
        .ofCsvRecord(text);
  }

  /** A commented header counts, as MNE and NumPy write one, but a plain one counts first. */
  private static @Nullable Header header(String text, List<String> names) {
    List<String> keys = names.stream().map(UserText::key).toList();
    Header commented = null;
    int offset = 0;
    for (int line = 0; line < TITLE_LINES && offset < text.length(); line++) {
      int end = text.indexOf('\n', offset);
      String candidate = text.substring(offset, end < 0 ? text.length() : end);
      char separator = separator(candidate, keys);
      if (separator != 0 && !candidate.startsWith("#")) {
        return new Header(offset, line, separator);
      }
      if (separator != 0) {
        commented = new Header(offset, line, separator);
      }
      offset += candidate.length() + 1;
    }
    return commented;
  }

  /** The separator that makes the line a header with most cells; 0 if it is no header. */
  private static char separator(String line, List<String> keys) {
    if (line.length() > LONGEST_HEADER || line.chars().noneMatch(Character::isLetter)) {
      return 0;
    }
    char best = 0;
    int most = 0;
    for (char separator : SEPARATORS) {
      List<String> cells = Cells.of(line, separator);
      if (cells.size() > most
          && cells.stream().anyMatch(cell -> keys.contains(Heading.of(cell).key()))) {
        most = cells.size();
        best = separator;
      }
    }
    return most == 1 ? ',' : best;
  }

  private void add(long line, List<String> fields) {
    if (fields.equals(List.of(LAST_ROW))) {
      return;
    }
    if (fields.get(fields.size() - 1).endsWith(LAST_ROW)) {
      throw new RecordingException(file, "line " + line + ": a quote is never closed");
    }
    if (headings.isEmpty()) {
      fields.forEach(field -> headings.add(Heading.of(field)));
      return;
    }
    List<String> cells = new ArrayList<>(fields.stream().map(UserText::tidy).toList());
    String first = cells.get(0);
    boolean comment =
        first.startsWith("# ") || (first.startsWith("#") && cells.size() < headings.size());
    if (comment || first.equals("```") || cells.stream().allMatch(String::isEmpty)) {
      return;
    }
    if (cells.stream().skip(headings.size()).anyMatch(cell -> !cell.isEmpty())) {
      throw new RecordingException(
          file,
          "line "
              + line
              + " has "
              + cells.size()
              + " cells but the header has "
              + headings.size()
              + "; put quotes around a cell that holds "
              + UserText.quote(String.valueOf(separator)));
    }
    if (rows.isEmpty() && holdsUnits(cells)) {
      for (int i = 0; i < Math.min(cells.size(), headings.size()); i++) {
        String unit = bare(cells.get(i));
        headings.set(
            i, unit.isEmpty() ? headings.get(i) : new Heading(headings.get(i).name(), unit));
      }
      return;
    }
    if (rows.size() == Limits.EVENTS) {
      throw new RecordingException(file, "has more than the limit of " + Limits.EVENTS + " rows");
    }
    rows.add(new Row(line, cells));
  }

  private static boolean holdsUnits(List<String> cells) {
    return cells.stream()
        .map(Table::bare)
        .allMatch(cell -> cell.isEmpty() || cell.matches("samples?") || Heading.isUnit(cell));
  }

  private static String bare(String unit) {
    return unit.replaceAll("[()\\[\\]-]", "");
  }

  public List<Heading> headings() {
    return headings;
  }

  public List<Row> rows() {
    return rows;
  }

  /** The column with the first of these names that the table has, or -1. */
  public int column(String... names) {
    List<String> keys = headings.stream().map(Heading::key).toList();
    for (String name : names) {
      int column = keys.indexOf(UserText.key(name));
      if (column != keys.lastIndexOf(UserText.key(name))) {
        throw new RecordingException(file, "has two columns named " + UserText.quote(name));
      }
      if (column >= 0) {
        return column;
      }
    }
    return -1;
  }

  /** The column that an option names. */
  public int required(String name, String option) {
    int column = column(name);
    if (column < 0) {
      throw new RecordingException(
          file,
          "has no column "
              + UserText.quote(name)
              + " for --"
              + option
              + "; it has "
              + String.join(", ", headings.stream().map(Heading::name).toList()));
    }
    return column;
  }

  /** Finds the decimal mark from all the numbers in these columns; call before {@link #number}. */
  public void settleDecimalMark(int... columns) {
    NumberParser numbers = new NumberParser(decimal);
    for (Row row : rows) {
      for (int column : columns) {
        numbers.parse(row.cell(column));
      }
    }
    if (decimal == NumberParser.EITHER) {
      decimal = numbers.otherReading(file, separator);
    }
  }

  /** NaN for an empty cell. A unit of time in the heading or the cell is turned into seconds. */
  public double number(Row row, int column) {
    if (column < 0) {
      return Double.NaN;
    }
    String text = row.cell(column);
    if (ELAPSED.matcher(text).matches() && ClockTimes.parse(text) != NumberParser.TEXT) {
      return ClockTimes.parse(text);
    }
    int end = text.length();
    while (end > 0 && Character.isLetter(text.charAt(end - 1))) {
      end--;
    }
    Heading cell = new Heading(text.substring(0, end).strip(), text.substring(end));
    boolean hasUnit =
        end > 0 && (!Double.isNaN(cell.seconds()) || cell.unit().equalsIgnoreCase("hz"));
    double value = new NumberParser(decimal).parse(hasUnit ? cell.name() : text);
    if (value == NumberParser.TEXT) {
      throw problem(
          row, headings.get(column).name() + " must be a number, not " + UserText.quote(text));
    }
    double seconds = (hasUnit ? cell : headings.get(column)).seconds();
    return Double.isNaN(seconds)
        ? value
        : seconds < 1 ? value / Math.rint(1 / seconds) : value * seconds;
  }

  public RecordingException problem(Row row, String problem) {
    return new RecordingException(file, "line " + row.line() + ": " + problem);
  }

  /**
   * A column of labels or names, a value a row, with spellings made one by {@link LabelCleaner}.
   */
  public List<String> labels(int column, Consumer<String> warnings) {
    return LabelCleaner.unified(
        rows.stream().map(row -> row.cell(column)).toList(),
        problem -> warnings.accept(file + ": " + problem));
  }
}
