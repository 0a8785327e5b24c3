package org.eegflow.messaging.internal.client;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eegflow.messaging.internal.UsageException;

/** Lengths of time as users write them: {@code 200ms}, {@code 1.5s}, {@code 7d}. */
public final class Durations {
  private static final Pattern FORM = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) ?(ms|s|m|min|h|d)?");

  private Durations() {}

  /** A bare number counts seconds. */
  public static Duration parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new UsageException("'" + text + "' is not a time such as 200ms, 5s, 10m, 12h or 7d");
    }
    BigDecimal unit = BigDecimal.valueOf(millis(Objects.requireNonNullElse(parts.group(2), "s")));
    return Duration.ofMillis(new BigDecimal(parts.group(1)).multiply(unit).longValue());
  }

  /** The time in the largest unit that divides it. */
  public static String format(Duration time) {
    long millis = time.toMillis();
    for (String unit : List.of("d", "h", "m", "s")) {
      if (millis != 0 && millis % millis(unit) == 0) {
        return millis / millis(unit) + unit;
      }
    }
    return millis + "ms";
  }

  private static long millis(String unit) {
    return switch (unit) {
      case "ms" -> 1;
      case "s" -> 1_000;
      case "h" -> 3_600_000;
      case "d" -> 86_400_000;
      default -> 60_000;
    };
  }
}
