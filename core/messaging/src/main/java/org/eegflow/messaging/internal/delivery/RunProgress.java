package org.eegflow.messaging.internal.delivery;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A few numbers for each run that say how far it has been answered. They are committed with every
 * offset, so they are still known when the records since the checkpoint are gone.
 *
 * @param byRun keyed by {@link #id}; if not all fit beside the offset, the first ones are kept
 */
public record RunProgress(Map<Long, List<Long>> byRun) {
  public static final RunProgress NONE = new RunProgress(Map.of());

  /** So many runs fit beside an offset. */
  public static final int RUNS = 100;

  private static final int RADIX = Character.MAX_RADIX;
  private static final Pattern ENTRY = Pattern.compile(" ([0-9a-z]{1,12})=([-,0-9a-z]+)");

  /** A hash of 48 bits, which stands for names that are too long to commit. */
  public static long id(String... names) {
    byte[] joined = String.join("\0", names).getBytes(StandardCharsets.UTF_8);
    return UUID.nameUUIDFromBytes(joined).getMostSignificantBits() >>> 16;
  }

  static RunProgress parse(String text) {
    Map<Long, List<Long>> byRun = new LinkedHashMap<>();
    for (MatchResult entry : ENTRY.matcher(text).results().toList()) {
      byRun.put(
          Long.valueOf(entry.group(1), RADIX),
          Stream.of(entry.group(2).split(",", -1)).map(each -> Long.valueOf(each, RADIX)).toList());
    }
    return new RunProgress(byRun);
  }

  /** As many entries as fit in so many characters. */
  String format(int room) {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<Long, List<Long>> run : byRun.entrySet()) {
      StringJoiner entry =
          new StringJoiner(",", " " + Long.toString(run.getKey(), RADIX) + "=", "");
      run.getValue().forEach(number -> entry.add(Long.toString(number, RADIX)));
      if (text.length() + entry.length() > room) {
        break;
      }
      text.append(entry);
    }
    return text.toString();
  }
}
