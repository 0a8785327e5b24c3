package org.eegflow.recordings.internal.table;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.jspecify.annotations.Nullable;

/**
 * Parses the numbers of one file. A lone point or comma is first taken as the decimal mark; since
 * 1,234 may also mean 1234, {@link #otherReading} then checks that against the rest.
 */
public final class NumberParser {
  /** The decimal mark is to be detected from the file's numbers. */
  public static final char EITHER = 0;

  /** What {@link #parse} gives for text. A missing value is NaN. */
  public static final double TEXT = Double.NEGATIVE_INFINITY;

  private static final int EXACT_POWERS = 23;
  private static final long FULL_MANTISSA = 100_000_000_000_000_000L;
  private static final int MANY_WHOLE_NUMBERS = 8;
  private static final int LONGEST = 400;
  private static final double[] POWERS = new double[EXACT_POWERS];
  private static final Set<String> MISSING =
      Set.of(
          "nan",
          "-nan",
          "na",
          "n/a",
          "null",
          "none",
          "inf",
          "+inf",
          "-inf",
          "infinity",
          "-infinity",
          "#n/a",
          "#div/0!",
          "#value!",
          "#num!",
          "#ref!",
          "#name?",
          "#null!",
          "<na>");
  private static final Pattern GROUPED =
      Pattern.compile("([+-]?[1-9]\\d{0,2}([., '])\\d{3}(?:\\2\\d{3}){0,6})(?:([.,])(\\d+))?");

  static {
    POWERS[0] = 1;
    for (int i = 1; i < EXACT_POWERS; i++) {
      POWERS[i] = 10 * POWERS[i - 1];
    }
  }

  private final char decimal;
  // Indexed by whether the mark is a comma.
  private final boolean[] proven = new boolean[2];
  private final @Nullable String[] ambiguous = new String[2];
  private long ambiguousCount;
  private long wholeCount;

  public NumberParser(char decimal) {
    this.decimal = decimal;
  }

  public static char mark(ReadOptions options) {
    return options.find("decimal").map(name -> name.equals("comma") ? ',' : '.').orElse(EITHER);
  }

  /** A number that stands alone, with either decimal mark; NaN if it is none. */
  public static double single(String text) {
    double value = new NumberParser(EITHER).parse(text);
    return value == TEXT ? Double.NaN : value;
  }

  public double parse(String text) {
    return parse(text.toCharArray(), 0, text.length());
  }

  public double parse(char[] text, int from, int to) {
    double value = from == to ? Double.NaN : plain(text, from, to);
    return value != TEXT || to - from > LONGEST
        ? value
        : unusual(new String(text, from, to - from));
  }

  /** Sign, digits, one decimal mark and an exponent, without making a string. */
  private double plain(char[] text, int from, int to) {
    int first = text[from] == '-' || text[from] == '+' ? from + 1 : from;
    long mantissa = 0;
    int exponent = 0;
    int markAt = -1;
    int at = first;
    for (; at < to; at++) {
      char c = text[at];
      if (c >= '0' && c <= '9') {
        if (mantissa < FULL_MANTISSA) {
          mantissa = mantissa * 10 + (c - '0');
          exponent -= markAt >= 0 ? 1 : 0;
        } else if (markAt < 0) {
          exponent++;
        }
      } else if (markAt < 0 && (decimal == EITHER ? c == '.' || c == ',' : c == decimal)) {
        markAt = at;
      } else {
        break;
      }
    }
    if (at - first == (markAt < 0 ? 0 : 1)) {
      return TEXT;
    }
    if (at < to) {
      int power = power(text, at, to);
      if (power == Integer.MIN_VALUE) {
        return TEXT;
      }
      exponent += power;
    }
    if (markAt < 0) {
      wholeCount += mantissa == 0 ? 0 : 1;
    } else if (!proven[text[markAt] == ',' ? 1 : 0]) {
      noteMark(text, first, markAt, at, to);
    }
    double size = scaled(mantissa, exponent);
    return text[from] == '-' ? -size : size;
  }

  private static int power(char[] text, int at, int to) {
    int digits = at + 1 < to && (text[at + 1] == '-' || text[at + 1] == '+') ? at + 2 : at + 1;
    if ((text[at] != 'e' && text[at] != 'E') || digits == to || to - digits > 4) {
      return Integer.MIN_VALUE;
    }
    int power = 0;
    for (int i = digits; i < to; i++) {
      if (text[i] < '0' || text[i] > '9') {
        return Integer.MIN_VALUE;
      }
      power = power * 10 + (text[i] - '0');
    }
    return text[at + 1] == '-' ? -power : power;
  }

  private static double scaled(long mantissa, int exponent) {
    if (Math.abs(exponent) < EXACT_POWERS) {
      return exponent < 0 ? mantissa / POWERS[-exponent] : mantissa * POWERS[exponent];
    }
    double value = Double.parseDouble(mantissa + "e" + exponent);
    return Double.isInfinite(value) ? Double.NaN : value;
  }

  private void noteMark(char[] text, int first, int markAt, int digitsEnd, int to) {
    int kind = text[markAt] == ',' ? 1 : 0;
    boolean mayGroup =
        digitsEnd == to
            && to - markAt == 4
            && markAt > first
            && markAt - first <= 3
            && text[first] != '0';
    if (!mayGroup) {
      proven[kind] = true;
    } else if (ambiguousCount++ == 0 || ambiguous[kind] == null) {
      ambiguous[kind] = new String(text, first, to - first);
    }
  }

  /** Words for a missing value, typographic signs and digits, and grouped thousands. */
  private double unusual(String given) {
    String text = Normalizer.normalize(given, Normalizer.Form.NFKC).replace('\u2212', '-').strip();
    if (text.isEmpty() || MISSING.contains(text.toLowerCase(Locale.ROOT))) {
      return Double.NaN;
    }
    double value = plain(text.toCharArray(), 0, text.length());
    Matcher grouped = GROUPED.matcher(text);
    if (value != TEXT || !grouped.matches()) {
      return value;
    }
    String group = grouped.group(2);
    String mark = grouped.group(3);
    if (group.equals(mark) || group.charAt(0) == decimal) {
      return TEXT;
    }
    if (mark != null || group.equals(".") || group.equals(",")) {
      proven[",".equals(mark) || group.equals(".") ? 1 : 0] = true;
    }
    return Double.parseDouble(
        grouped.group(1).replace(group, "") + "." + (mark == null ? "" : grouped.group(4)));
  }

  /**
   * The decimal mark with which the file must be parsed again, since the other one turned out to
   * group thousands; {@link #EITHER} if the first parse was right.
   *
   * @throws RecordingException if nothing in the file settles it
   */
  public char otherReading(Path file, char separator) {
    for (int kind = 0; kind < 2 && decimal == EITHER; kind++) {
      String example = ambiguous[kind];
      if (example == null || proven[kind]) {
        continue;
      }
      if (proven[1 - kind]) {
        return kind == 0 ? ',' : '.';
      }
      boolean customary = kind == 0 || separator == ';' || separator == Cells.SPACED_COMMA;
      if (!customary || wholeCount >= Math.max(MANY_WHOLE_NUMBERS, ambiguousCount)) {
        throw new RecordingException(
            file,
            "the mark in "
                + UserText.quote(example)
                + " may be a decimal mark or group thousands;"
                + " name the decimal mark with --decimal point or --decimal comma");
      }
    }
    return EITHER;
  }
}
