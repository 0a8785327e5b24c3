package org.eegflow.recordings.internal.dataset;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.Units;
import org.eegflow.recordings.internal.table.NumberParser;
import org.eegflow.recordings.internal.table.UserText;

/** Checks the values of reading options, whether they come from a flag or a table's cell. */
final class OptionValues {
  /** The options that a dataset table can set for one recording. */
  static final List<String> COLUMNS =
      List.of(
          "rate",
          "channels",
          "unit",
          "orientation",
          "encoding",
          "decimal",
          "variable",
          "part",
          "board",
          "stream",
          "sample-bytes",
          "cnt-layout",
          "truncated",
          "event-column");

  private static final Pattern LIST_MARK = Pattern.compile("[,;|]");

  private OptionValues() {}

  /** The value in its standard spelling. */
  static String checked(String name, String given) {
    String value = given.strip();
    return switch (name) {
      case "rate" -> Double.toString(rate(value));
      case "channels" -> valid(!names(value).isEmpty(), name, value, "a list of names");
      case "unit" -> valid(Units.microvoltsPer(value).isPresent(), name, value, "V, mV, uV or nV");
      case "encoding" ->
          valid(isCharset(value), name, value, "an encoding such as windows-1251 or GBK");
      case "orientation" -> choice(name, value, "columns", "rows");
      case "decimal" -> choice(name, value, "point", "comma");
      case "truncated" -> choice(name, value, "read", "refuse");
      case "sample-bytes" -> choice(name, value, "2", "4");
      case "cnt-layout" -> choice(name, value, "multiplexed", "blocks");
      case "folders" -> choice(name, value, "label", "subject", "label/subject", "subject/label");
      case "part" -> valid(value.matches("[1-9]\\d{0,8}"), name, value, "a whole number from 1");
      default -> value;
    };
  }

  /** Splits at commas, semicolons or bars where there are any, else at spaces. */
  static List<String> names(String list) {
    String separator = LIST_MARK.matcher(list).find() ? LIST_MARK.pattern() : "\\s+";
    return Arrays.stream(list.split(separator))
        .map(UserText::tidy)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  private static double rate(String value) {
    double rate = NumberParser.single(value.replaceFirst("(?i)\\s*hz$", ""));
    valid(
        rate > 0 && rate <= Limits.RATE,
        "rate",
        value,
        "above 0 Hz and at most " + (long) Limits.RATE);
    return rate;
  }

  private static boolean isCharset(String name) {
    return name.matches("\\p{Alnum}[\\w.:+-]*") && Charset.isSupported(name);
  }

  private static String choice(String name, String value, String... choices) {
    String lower = value.toLowerCase(Locale.ROOT);
    valid(List.of(choices).contains(lower), name, value, String.join(" or ", choices));
    return lower;
  }

  private static String valid(boolean valid, String name, String value, String expected) {
    if (!valid) {
      throw new IllegalArgumentException(
          name + " must be " + expected + ", not " + UserText.quote(value));
    }
    return value;
  }
}
