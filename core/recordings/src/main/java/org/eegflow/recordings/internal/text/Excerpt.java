package org.eegflow.recordings.internal.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.table.Cells;
import org.eegflow.recordings.internal.table.NumberParser;
import org.eegflow.recordings.internal.table.UserText;

/**
 * The first lines of a text file, from which its layout is worked out.
 *
 * @param lines line 1 onwards; a very long one is cut short
 */
record Excerpt(List<String> lines) {
  private static final int CONTENT_LINES = 200;
  private static final int ALL_LINES = 20_000;
  private static final int LONGEST_LINE = 1 << 18;
  private static final int TAIL = 16;
  private static final char[] SEPARATORS = {'\t', ';', '|', ',', Cells.BLANKS};
  private static final Pattern STARTS_AS_NUMBER = Pattern.compile("\\s*[+-]?\\d");
  private static final Pattern ONE_OR_TWO_NUMBERS =
      Pattern.compile("[+-]?[\\d.]+(,\\d+)?([eE][+-]?\\d+)?");
  private static final Pattern ONLY_ONE_NUMBER = Pattern.compile("[^,]*|-0,.*|.*,0\\d+");

  static Excerpt read(Path file, ReadOptions options) throws IOException {
    List<String> lines = new ArrayList<>();
    int content = 0;
    long characters = 0;
    try (Lines in = new Lines(file, options)) {
      while (content < CONTENT_LINES
          && lines.size() < ALL_LINES
          && characters < 4L * LONGEST_LINE
          && in.next()) {
        String line = in.text(LONGEST_LINE);
        lines.add(line);
        characters += line.length();
        content += isContent(line) ? 1 : 0;
      }
    }
    return new Excerpt(lines);
  }

  static boolean isContent(String line) {
    return !line.isBlank() && !Lines.isComment(line);
  }

  /** The last lines that hold a digit, which are past any title and header. */
  List<String> tail() {
    List<String> tail = new ArrayList<>();
    for (int i = lines.size() - 1; i >= 0 && tail.size() < TAIL; i--) {
      if (isContent(lines.get(i)) && lines.get(i).chars().anyMatch(Character::isDigit)) {
        tail.add(lines.get(i));
      }
    }
    return tail;
  }

  /** The separator that splits most lines and leaves the largest share of values. */
  char separator(Path file, ReadOptions options) {
    List<String> tail = tail();
    // A program that prints "%f, %f" writes such rows in countries with a decimal comma.
    if (2 * tail.stream().filter(Excerpt::hasSpacedCommas).count() > tail.size()) {
      return Cells.SPACED_COMMA;
    }
    char best = Cells.NONE;
    double bestShare = 0;
    for (char separator : SEPARATORS) {
      double share = shareOfValues(tail, separator);
      if (share > bestShare) {
        best = separator;
        bestShare = share;
      }
    }
    return best == ',' && commaIsDecimal(file, options) ? Cells.NONE : best;
  }

  private static boolean hasSpacedCommas(String line) {
    List<String> cells =
        Cells.of(line.substring(0, Math.min(line.length(), 400)), Cells.SPACED_COMMA);
    return line.contains(", ")
        && 2 * cells.stream().filter(cell -> cell.matches("[+-]?\\d+,\\d+")).count()
            >= Math.max(3, cells.size());
  }

  private static double shareOfValues(List<String> tail, char separator) {
    int split = 0;
    int values = 0;
    int filled = 0;
    for (String line : tail) {
      List<String> cells = Cells.of(line.substring(0, Math.min(line.length(), 400)), separator);
      split += cells.size() > 1 ? 1 : 0;
      for (int i = 0; cells.size() > 1 && i < cells.size(); i++) {
        TextLayout.Kind kind = TextLayout.Kind.of(cells.get(i));
        filled += kind == TextLayout.Kind.EMPTY ? 0 : 1;
        values += kind.isValue() ? 1 : 0;
      }
    }
    return 2 * split > tail.size() ? (double) values / Math.max(1, filled) : 0;
  }

  /** A line such as 12,5 is one number or two. */
  private boolean commaIsDecimal(Path file, ReadOptions options) {
    List<String> numbers = new ArrayList<>();
    String above = "";
    for (String line : lines) {
      if (STARTS_AS_NUMBER.matcher(line).lookingAt()) {
        numbers.add(line.strip());
      } else if (numbers.isEmpty() && isContent(line)) {
        above = line;
      }
    }
    boolean mayBe =
        !numbers.isEmpty()
            && numbers.stream().allMatch(line -> ONE_OR_TWO_NUMBERS.matcher(line).matches())
            && numbers.stream().noneMatch(line -> line.matches(".*\\.(?!\\d{3}[.,]\\d+$).*"));
    if (!mayBe || NumberParser.mark(options) != NumberParser.EITHER) {
      return mayBe && NumberParser.mark(options) == ',';
    }
    if (!options.channels().isEmpty() || above.contains(",")) {
      return options.channels().size() == 1 && !above.contains(",");
    }
    if (numbers.stream().noneMatch(line -> ONLY_ONE_NUMBER.matcher(line).matches())) {
      throw new RecordingException(
          file,
          "a line such as "
              + UserText.quote(numbers.get(0))
              + " may be one number or two;"
              + " say which with --decimal comma or --decimal point");
    }
    return true;
  }
}
