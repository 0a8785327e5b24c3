package org.eegflow.recordings.internal;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the start times in headers, as wall-clock seconds from 1970; NaN if there is none. */
public final class StartTimes {
  private static final DateTimeFormatter DIGITS =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT);
  private static final Pattern EDF =
      Pattern.compile("(\\d\\d)\\D(\\d\\d)\\D(\\d\\d)(\\d\\d)\\D(\\d\\d)\\D(\\d\\d)");

  /** What writers of EDF put for a start that is unknown or withheld. */
  public static final double WITHHELD = ofEdf("01.01.8500.00.00");

  private StartTimes() {}

  /** From dd.mm.yyhh.mm.ss, where the years run from 1985 to 2084. */
  public static double ofEdf(String fields) {
    Matcher parts = EDF.matcher(fields.replace(' ', '0'));
    return parts.matches()
        ? ofDigits(
            (parts.group(3).compareTo("85") < 0 ? "20" : "19") + parts.replaceFirst("$3$2$1$4$5$6"))
        : Double.NaN;
  }

  /** From yyyymmddhhmmss, and any further digits as the fraction of a second. */
  public static double ofDigits(String digits) {
    if (!digits.matches("\\d{14,20}")) {
      return Double.NaN;
    }
    try {
      return LocalDateTime.parse(digits.substring(0, 14), DIGITS).toEpochSecond(ZoneOffset.UTC)
          + Double.parseDouble("0." + digits.substring(14));
    } catch (DateTimeException noSuchDay) {
      return Double.NaN;
    }
  }
}
