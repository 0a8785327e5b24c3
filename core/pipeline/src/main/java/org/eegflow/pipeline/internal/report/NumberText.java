package org.eegflow.pipeline.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.OptionalDouble;

/** Numbers as the report writes them, in any locale. A number that does not exist is a dash. */
final class NumberText {
  static final String NONE = "–";

  private NumberText() {}

  static String percent(double share) {
    return Double.isFinite(share) ? fixed(100 * share, 1) + "%" : NONE;
  }

  static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%." + decimals + "f", value).replaceFirst("^-([0.]+)$", "$1")
        : NONE;
  }

  static String fixed(OptionalDouble value, int decimals) {
    return fixed(value.orElse(Double.NaN), decimals);
  }

  static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  static String counted(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** At most this many significant digits, with an exponent only where it is shorter. */
  static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return NONE;
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(value);
    return size == 0 || (size >= 1e-4 && size < 1e6)
        ? rounded.toPlainString()
        : String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", rounded)
            .replaceFirst("e\\+?(-?)0?", "e$1");
  }

  static String coordinate(double value) {
    long tenths = Math.round(value * 10);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
  }
}
