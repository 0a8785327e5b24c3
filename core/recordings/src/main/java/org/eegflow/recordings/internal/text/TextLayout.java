package org.eegflow.recordings.internal.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegflow.recordings.internal.table.Cells;
import org.eegflow.recordings.internal.table.ClockTimes;
import org.eegflow.recordings.internal.table.Heading;
import org.eegflow.recordings.internal.table.NumberParser;
import org.eegflow.recordings.internal.table.UserText;

/** Where a text file's title, header and numbers are, and what each column holds. */
final class TextLayout {

  private static final Pattern SPOILT_NUMBER =
      Pattern.compile("(.* )?[+-]?\\d+[.,]\\d+|\\([\\d.,]+\\)|[\\d.,]+-");
  private static final int LONGEST_NAME = 200;

  enum Kind {
    EMPTY,
    NUMBER,
    CLOCK,
    TEXT;

    static Kind of(String cell) {
      if (cell.isEmpty()) {
        return EMPTY;
      }
      if (new NumberParser(NumberParser.EITHER).parse(cell) != NumberParser.TEXT) {
        return NUMBER;
      }
      return ClockTimes.parse(cell) == NumberParser.TEXT ? TEXT : CLOCK;
    }

    boolean isValue() {
      return this == NUMBER || this == CLOCK;
    }
  }

  private final Excerpt excerpt;
  private final char separator;
  private final List<Kind> kinds = new ArrayList<>();
  private List<String> header = List.of();
  private List<String> units = List.of();
  private boolean weakHeader;
  private int firstData;

  TextLayout(Excerpt excerpt, char separator) {
    this.excerpt = excerpt;
    this.separator = separator;
    findKinds();
    int count = excerpt.lines().size();
    while (firstData < count
        && !(isData(firstData) && cells(firstData).size() >= lastValueColumn())) {
      firstData++;
    }
    if (hasNumbers()) {
      findHeader();
    }
  }

  /** The usual number of cells, and what most cells of each column are. */
  private void findKinds() {
    List<List<Kind>> rows =
        excerpt.tail().stream()
            .map(line -> Cells.of(line, separator).stream().map(Kind::of).toList())
            .filter(row -> row.stream().anyMatch(Kind::isValue))
            .toList();
    int[] widths = rows.stream().mapToInt(List::size).sorted().toArray();
    for (int column = 0; !rows.isEmpty() && column < widths[widths.length / 2]; column++) {
      Map<Kind, Integer> votes = new EnumMap<>(Kind.class);
      for (List<Kind> row : rows) {
        if (column < row.size() && row.get(column) != Kind.EMPTY) {
          votes.merge(row.get(column), 1, Integer::sum);
        }
      }
      kinds.add(
          votes.entrySet().stream()
              .max(Map.Entry.comparingByValue())
              .map(Map.Entry::getKey)
              .orElse(Kind.EMPTY));
    }
  }

  private int lastValueColumn() {
    return Math.max(kinds.lastIndexOf(Kind.NUMBER), kinds.lastIndexOf(Kind.CLOCK)) + 1;
  }

  private List<String> cells(int index) {
    return Cells.of(excerpt.lines().get(index), separator);
  }

  /** How many of a line's cells are of a sort, among the columns of values. */
  private long count(List<String> cells, Predicate<Kind> sort) {
    return IntStream.range(0, Math.min(cells.size(), kinds.size()))
        .filter(column -> kinds.get(column).isValue() && sort.test(Kind.of(cells.get(column))))
        .count();
  }

  private boolean isData(int index) {
    String line = excerpt.lines().get(index);
    List<String> cells = cells(index);
    return Excerpt.isContent(line)
        && count(cells, Kind::isValue) > 0
        && count(cells, Kind.TEXT::equals) == 0
        && !statesRate(index);
  }

  private boolean statesRate(int index) {
    String line = excerpt.lines().get(index);
    return line.length() < LONGEST_NAME && Preamble.statesRate(line);
  }

  /** The nearest line above that is neither empty nor a comment; -1 if there is none. */
  private int above(int index) {
    int line = index - 1;
    while (line >= 0
        && (!Excerpt.isContent(excerpt.lines().get(line))
            || String.join("", cells(line)).isEmpty())) {
      line--;
    }
    return line;
  }

  private void findHeader() {
    while (above(firstData) >= 0 && (isData(above(firstData)) || isFaultyData(above(firstData)))) {
      firstData = above(firstData);
    }
    int line = above(firstData);
    if (line >= 0 && above(line) >= 0 && isUnits(cells(line)) && isHeader(above(line))) {
      units = cells(line);
      header = cells(above(line));
      firstData = line + 1;
    } else if (line >= 0 && isHeader(line)) {
      header = cells(line);
      weakHeader = kinds.size() == 1 || isNumbered(header);
      firstData = line + 1;
    } else if (isNumberedByPandas()) {
      header = cells(firstData++);
      weakHeader = true;
    } else {
      findCommentedHeader();
      // With no title above, empty rows before the first numbers are missing samples.
      while (line < 0 && firstData > 0 && Excerpt.isContent(excerpt.lines().get(firstData - 1))) {
        firstData--;
      }
    }
    // R leaves out the heading of its row numbers.
    if (header.size() == kinds.size() - 1 && !header.isEmpty() && step(0) == 1) {
      header = Stream.concat(Stream.of(""), header.stream()).toList();
    }
  }

  /** A data row with a bad cell must not be taken for a title, which is skipped silently. */
  private boolean isFaultyData(int index) {
    List<String> cells = cells(index);
    boolean mostlyValues = count(cells, Kind::isValue) > count(cells, Kind.TEXT::equals);
    boolean looksNumeric =
        cells.stream()
            .anyMatch(
                cell -> cell.length() < LONGEST_NAME && SPOILT_NUMBER.matcher(cell).matches());
    return cells.size() >= lastValueColumn()
        && (mostlyValues || looksNumeric)
        && !isNumbered(cells)
        && !statesRate(index);
  }

  private boolean isHeader(int index) {
    List<String> cells = cells(index);
    long named = count(cells, kind -> kind != Kind.EMPTY);
    long columns = kinds.stream().filter(Kind::isValue).count();
    boolean title =
        kinds.size() == 1
            && (cells.get(0).length() > LONGEST_NAME || cells.get(0).matches(".*[:=].*|\\D+ \\D+"))
            && !Heading.of(cells.get(0)).unit().matches(".?V");
    boolean fits =
        separator != Cells.BLANKS
            || Math.abs(cells.size() - kinds.size()) <= (cells.size() < kinds.size() ? 1 : 0);
    return fits
        && !title
        && !statesRate(index)
        && (2 * named > columns || (cells.get(0).isEmpty() && named == columns - 1));
  }

  private static boolean isUnits(List<String> cells) {
    return cells.stream()
        .map(cell -> cell.replaceAll("[()\\[\\]]", ""))
        .allMatch(cell -> cell.isEmpty() || Heading.isUnit(cell));
  }

  /** Whether the numbers in a line just count the channels, as in time,1,2,3. */
  private static boolean isNumbered(List<String> cells) {
    List<String> numbers = cells.stream().filter(cell -> Kind.of(cell) == Kind.NUMBER).toList();
    int first = numbers.contains("0") ? 0 : 1;
    return !numbers.isEmpty()
        && IntStream.range(0, numbers.size())
            .allMatch(i -> numbers.get(i).equals(Integer.toString(first + i)));
  }

  /** pandas saves a DataFrame without column names under the header 0,1,2. */
  private boolean isNumberedByPandas() {
    List<String> first = cells(firstData);
    return firstData + 1 < excerpt.lines().size()
        && first.size() > 1
        && first.indexOf("0") == (first.get(0).isEmpty() ? 1 : 0)
        && !first.get(first.size() - 1).isEmpty()
        && isNumbered(first)
        && cells(firstData + 1).stream().skip(1).allMatch(cell -> cell.contains("."));
  }

  private void findCommentedHeader() {
    String line = firstData == 0 ? "" : excerpt.lines().get(firstData - 1);
    if (kinds.size() > 1 && line.matches("[#%][^:=]*")) {
      List<String> cells = Cells.of(line.substring(1), separator);
      weakHeader = cells.size() == kinds.size() && !statesRate(firstData - 1);
      header = weakHeader ? cells : List.of();
    }
  }

  boolean hasNumbers() {
    return firstData < excerpt.lines().size();
  }

  char separator() {
    return separator;
  }

  /** From 1. */
  int firstDataLine() {
    return firstData + 1;
  }

  /** From 1; comments and empty rows may come between the header and this line. */
  int firstNumbersLine() {
    return IntStream.range(firstData, excerpt.lines().size())
            .filter(this::isData)
            .findFirst()
            .orElse(firstData)
        + 1;
  }

  boolean isMostlyValues() {
    return kinds.stream().filter(Kind::isValue).count()
        >= Math.max(1, Collections.frequency(kinds, Kind.TEXT));
  }

  int width() {
    return kinds.size();
  }

  Kind kind(int column) {
    return column < kinds.size() ? kinds.get(column) : Kind.EMPTY;
  }

  /** Empty if the file has none. */
  List<String> header() {
    return header;
  }

  /** Whether the header may be only a remark or a numbering, so that given names come first. */
  boolean hasWeakHeader() {
    return weakHeader;
  }

  /** The column's heading, with the unit from the heading itself or the row below it. */
  Heading heading(int column) {
    String text = column < header.size() ? UserText.tidy(header.get(column)) : "";
    Heading heading = Heading.of(text);
    if (Heading.isUnit(heading.unit())) {
      return heading;
    }
    String unit = column < units.size() ? units.get(column).replaceAll("[()\\[\\]-]", "") : "";
    return new Heading(text, unit);
  }

  Preamble preamble() {
    return new Preamble(excerpt.lines().subList(0, firstData));
  }

  /** The first rows of numbers. */
  List<List<String>> rows(int most) {
    return IntStream.range(firstData, excerpt.lines().size())
        .filter(this::isData)
        .limit(most)
        .mapToObj(this::cells)
        .toList();
  }

  /** The values of a column in the first rows. */
  double[] values(int column, int most) {
    return rows(most).stream()
        .mapToDouble(row -> column < row.size() ? NumberParser.single(row.get(column)) : Double.NaN)
        .toArray();
  }

  /** By how much a column rises from row to row, if that is steady; else NaN. */
  double step(int column) {
    double[] values = values(column, 12);
    double step =
        values.length < 3
            ? Double.NaN
            : (values[values.length - 1] - values[0]) / (values.length - 1);
    boolean steady =
        IntStream.range(1, values.length)
            .allMatch(i -> Math.abs(values[i] - values[i - 1] - step) < 0.3 * step);
    return steady ? step : Double.NaN;
  }
}
