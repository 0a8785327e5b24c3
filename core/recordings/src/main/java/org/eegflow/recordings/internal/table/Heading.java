package org.eegflow.recordings.internal.table;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eegflow.recordings.internal.Units;

/**
 * A column's heading, split into its name and the unit in brackets after it.
 *
 * @param unit empty if it names none
 */
public record Heading(String name, String unit) {
  private static final Set<String> OTHER_UNITS =
      Set.of("-", "g", "%", "bpm", "a.u.", "au", "\u00b0c", "hz");
  private static final int LONGEST = 200;
  private static final Pattern BRACKETS =
      Pattern.compile("(.*?\\S)\\s*[(\\[\\uff08]\\s*(?:in )?([^()\\[\\]]+?)\\s*[)\\]\\uff09]");
  private static final Pattern SUFFIX =
      Pattern.compile(
          "(?i)(.*?\\S)(?: in)?[ _/](s|sec|seconds|ms|msec|us|ns|hz|[mnu\\u00b5\\u03bc]v)");

  public static Heading of(String text) {
    String tidy = UserText.tidy(text);
    if (tidy.length() <= LONGEST) {
      for (Pattern pattern : List.of(BRACKETS, SUFFIX)) {
        Matcher parts = pattern.matcher(tidy);
        if (parts.matches()) {
          return new Heading(parts.group(1), parts.group(2));
        }
      }
    }
    return new Heading(tidy, "");
  }

  public String key() {
    return UserText.key(name);
  }

  /** The unit's length in seconds; NaN if it is no unit of time. */
  public double seconds() {
    return switch (UserText.key(unit)) {
      case "h", "hours" -> 3600;
      case "min", "minutes" -> 60;
      case "s", "sec", "secs", "second", "seconds" -> 1;
      case "ms", "msec", "millisecond", "milliseconds" -> 1e-3;
      case "us", "\u03bcs", "microseconds" -> 1e-6;
      case "ns", "nanoseconds" -> 1e-9;
      default -> Double.NaN;
    };
  }

  public static boolean isUnit(String text) {
    return Units.microvoltsPer(text).isPresent()
        || OTHER_UNITS.contains(text.toLowerCase(Locale.ROOT))
        || !Double.isNaN(new Heading("", text).seconds());
  }
}
