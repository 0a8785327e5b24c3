package org.eegflow.recordings.internal;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Voltage units as files spell them. */
public final class Units {
  // The last three spellings of micro are its UTF-8, Shift JIS and DOS bytes read as Windows-1252.
  private static final Pattern VOLTAGE =
      Pattern.compile(
          "(?:(u|µ|μ|micro|mikro|âµ|ƒê|æ)|(m|milli)|(n|nano)|(p|pico)|(k|kilo))?[ -]?v(?:olts?)?");
  private static final double[] MICROVOLTS_BY_GROUP = {1, 1e3, 1e-3, 1e-6, 1e9};

  private Units() {}

  /** How many microvolts one of this unit is; empty if it is no known voltage. */
  public static OptionalDouble microvoltsPer(String unit) {
    Matcher match = VOLTAGE.matcher(unit.strip().toLowerCase(Locale.ROOT));
    if (!match.matches()) {
      return OptionalDouble.empty();
    }
    for (int group = 1; group <= match.groupCount(); group++) {
      if (match.group(group) != null) {
        return OptionalDouble.of(MICROVOLTS_BY_GROUP[group - 1]);
      }
    }
    return OptionalDouble.of(1e6);
  }

  /** Whether the unit is absent, or looks like a voltage whose prefix was garbled. */
  public static boolean isUnknown(String unit) {
    return unit.isEmpty() || unit.equals("?") || (unit.length() <= 4 && unit.endsWith("V"));
  }
}
