package org.eegflow.messaging.internal.client;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eegflow.messaging.internal.Printable;
import org.eegflow.messaging.internal.UsageException;

/** Amounts of disk as users write them: {@code 500MB}, {@code 1.5GB}. A GB is 1,024 MB. */
public final class Sizes {
  public static final long MEGABYTE = 1L << 20;
  public static final long GIGABYTE = 1L << 30;

  private static final Pattern FORM =
      Pattern.compile("(?i)([0-9]{1,6}(?:[.][0-9]+)?) ?([MGT])(?:i?B)?");

  private Sizes() {}

  public static long parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new UsageException(
          "'" + Printable.of(text) + "' is not a size such as 500MB, 20GB or 1TB");
    }
    int power = "MGT".indexOf(parts.group(2).toUpperCase(Locale.ROOT));
    return (long) (Double.parseDouble(parts.group(1)) * (MEGABYTE << (10 * power)));
  }

  public static String format(long bytes) {
    return bytes < GIGABYTE
        ? bytes / MEGABYTE + " MB"
        : String.format(Locale.ROOT, "%.1f GB", (double) bytes / GIGABYTE);
  }
}
