package org.eegflow.recordings.internal.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Normalizes text that users typed, and formats text and numbers for messages. */
public final class UserText {
  private static final int LONGEST_QUOTE = 60;
  private static final Pattern INVISIBLE = Pattern.compile("[\\u200b\\ufeff\\x00]");
  private static final Pattern WIDE_SPACE = Pattern.compile("[\\u00a0\\u202f\\u2007]");
  private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern WHOLE_WITH_POINT = Pattern.compile("(-?\\d+)[.,]0+");

  private UserText() {}

  /** Without surrounding and invisible spaces, and with accents composed. */
  public static String tidy(String text) {
    String visible = INVISIBLE.matcher(WIDE_SPACE.matcher(text).replaceAll(" ")).replaceAll("");
    return Normalizer.normalize(visible, Normalizer.Form.NFC).strip();
  }

  /** Only the letters and digits, in lower case: {@code Trial Type} matches {@code trial_type}. */
  public static String key(String text) {
    return NOT_ALPHANUMERIC.matcher(folded(text)).replaceAll("");
  }

  /** In lower case, with full-width and other compatibility letters made plain. */
  public static String folded(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }

  /** A code as text; {@code 2.0} and {@code 2} are the same code. */
  public static String code(String text) {
    Matcher whole = WHOLE_WITH_POINT.matcher(text);
    return whole.matches() ? whole.group(1) : text;
  }

  /** In quotes and cut short, for a message. */
  public static String quote(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  /** A number for a message, with at most six digits. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? new java.math.BigDecimal(value, new java.math.MathContext(6))
            .stripTrailingZeros()
            .toPlainString()
        : Double.toString(value);
  }
}
