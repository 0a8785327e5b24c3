package org.eegflow.recordings.internal.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times of day, with or without a date. Only their differences are ever used. */
public final class ClockTimes {
  public static final double DAY = 86_400;

  private static final Pattern TIME =
      Pattern.compile(
          "'?(?:(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)[T ] ?|\\d\\d?[./ -]\\w{1,9}[./ -]\\d{2,4},? ?)?"
              + "(?:(\\d{1,3}):)?(\\d\\d?):(\\d\\d)(?:[.,:](\\d{1,9}))?"
              + " ?([AaPp][Mm])? ?(?:Z|UTC|([+-])(\\d\\d):?(\\d\\d))?");

  private ClockTimes() {}

  /**
   * Seconds, or {@link NumberParser#TEXT}. A date that does not start with the year could be read
   * two ways, so only its time of day counts.
   */
  public static double parse(String text) {
    Matcher time = TIME.matcher(text);
    if (text.indexOf(':') < 0 || !time.matches()) {
      return NumberParser.TEXT;
    }
    int hour = part(time, 4);
    if (time.group(8) != null) {
      hour = hour % 12 + (time.group(8).equalsIgnoreCase("pm") ? 12 : 0);
    }
    int zone = (part(time, 10) * 60 + part(time, 11)) * ("-".equals(time.group(9)) ? -1 : 1);
    double seconds = hour * 3600.0 + (part(time, 5) - zone) * 60.0 + part(time, 6);
    double fraction = time.group(7) == null ? 0 : Double.parseDouble("0." + time.group(7));
    try {
      long day =
          time.group(1) == null
              ? 0
              : LocalDate.of(part(time, 1), part(time, 2), part(time, 3)).toEpochDay();
      return day * DAY + seconds + fraction;
    } catch (DateTimeException e) {
      return NumberParser.TEXT;
    }
  }

  /** The unit, in seconds, in which a number would be a Unix time of these decades; else NaN. */
  public static double epochUnit(double stamp) {
    for (double unit : new double[] {1, 1e-3, 1e-6, 1e-9}) {
      if (stamp * unit > 9e8 && stamp * unit < 4e9) {
        return unit;
      }
    }
    return Double.NaN;
  }

  private static int part(Matcher time, int group) {
    return time.group(group) == null ? 0 : Integer.parseInt(time.group(group));
  }
}
