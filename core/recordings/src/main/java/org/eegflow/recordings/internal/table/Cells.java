package org.eegflow.recordings.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cells of one line, as character offsets, so that parsing numbers allocates no strings. One
 * instance is reused for every line.
 */
public final class Cells {
  /** As a separator: any run of spaces and tabs. */
  public static final char BLANKS = ' ';

  /** As a separator: each line is one cell. */
  public static final char NONE = '\n';

  /** As a separator: a comma with a space after it, where numbers have decimal commas. */
  public static final char SPACED_COMMA = '\r';

  private final char separator;
  private final boolean spaced;
  private char[] text = new char[0];
  private int[] bounds = new int[64];
  private int count;
  private boolean quoteOpen;

  public Cells(char separator) {
    spaced = separator == SPACED_COMMA;
    this.separator = spaced ? ',' : separator;
  }

  public static List<String> of(String line, char separator) {
    Cells cells = new Cells(separator);
    cells.split(line.toCharArray(), 0, line.length());
    return IntStream.range(0, cells.count).mapToObj(cells::text).toList();
  }

  public void split(char[] line, int from, int to) {
    text = line;
    count = 0;
    quoteOpen = false;
    int at = from;
    while (at <= to) {
      while (at < to && isPadding(line[at])) {
        at++;
      }
      if (at == to && separator == BLANKS) {
        return;
      }
      int start = at;
      if (at < to && line[at] == '"') {
        at = afterQuote(at + 1, to);
      }
      while (at < to
          && (line[at] != separator || (spaced && at + 1 < to && line[at + 1] != ' '))
          && (separator != BLANKS || line[at] > ' ')) {
        at++;
      }
      add(start, at++);
    }
  }

  private int afterQuote(int from, int to) {
    int at = from;
    while (at < to) {
      if (text[at++] == '"') {
        if (at == to || text[at] != '"') {
          return at;
        }
        at++;
      }
    }
    quoteOpen = true;
    return to;
  }

  private boolean isPadding(char c) {
    return c <= ' ' && (c != separator || separator == BLANKS);
  }

  private void add(int from, int to) {
    int start = from;
    int end = to;
    while (end > start && text[end - 1] <= ' ') {
      end--;
    }
    if (end - start >= 2 && text[start] == '"' && text[end - 1] == '"') {
      start++;
      end--;
    }
    if (2 * count == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
    bounds[2 * count] = start;
    bounds[2 * count++ + 1] = end;
  }

  public int count() {
    return count;
  }

  public boolean quoteOpen() {
    return quoteOpen;
  }

  /** True also past the end of the line. */
  public boolean isEmpty(int cell) {
    return cell >= count || bounds[2 * cell] == bounds[2 * cell + 1];
  }

  /** The number of cells up to the last one that is not empty. */
  public int filled() {
    int filled = count;
    while (filled > 0 && isEmpty(filled - 1)) {
      filled--;
    }
    return filled;
  }

  public boolean is(int cell, String word) {
    int start = bounds[2 * cell];
    boolean same = bounds[2 * cell + 1] - start == word.length();
    for (int i = 0; same && i < word.length(); i++) {
      same = text[start + i] == word.charAt(i);
    }
    return same;
  }

  public boolean startsWithLetter(int cell) {
    return !isEmpty(cell) && text[bounds[2 * cell]] >= 'A';
  }

  public String text(int cell) {
    return isEmpty(cell)
        ? ""
        : new String(text, bounds[2 * cell], bounds[2 * cell + 1] - bounds[2 * cell])
            .replace("\"\"", "\"");
  }

  public double number(int cell, NumberParser numbers) {
    return cell >= count ? Double.NaN : numbers.parse(text, bounds[2 * cell], bounds[2 * cell + 1]);
  }
}
