package org.eegflow.recordings.internal;

import java.nio.file.Path;
import org.eegflow.recordings.RecordingException;

/**
 * Limits on the sizes that a file declares. All are far above any real recording; docs/formats.md
 * lists them.
 */
public final class Limits {
  public static final int CHANNELS = 8192;

  /** Samples a second. */
  public static final double RATE = 1_000_000;

  /** Seconds from the first sample to the last: a little over ten years. */
  public static final double DURATION = 4000 * 86_400.0;

  /** Characters in a line of text, and bytes in a header or marker that is read in one piece. */
  public static final int LINE_LENGTH = 16 << 20;

  public static final int NESTING = 64;
  public static final int EVENTS = 1_000_000;
  public static final long UNPACKED_BYTES = 256L << 30;

  /** How many times its packed size a gzip file may grow to, once past {@link #ANY_RATIO_BYTES}. */
  public static final int UNPACK_RATIO = 200;

  public static final long ANY_RATIO_BYTES = 64L << 20;

  private Limits() {}

  public static int checkChannels(Path file, long count) {
    if (count < 0 || count > CHANNELS) {
      throw new RecordingException(
          file, "it claims " + count + " channels; the limit is " + CHANNELS);
    }
    return (int) count;
  }

  /** For formats that cannot hold events alone. */
  public static int checkSomeChannels(Path file, long count) {
    if (count == 0) {
      throw new RecordingException(file, "it claims to have no channels");
    }
    return checkChannels(file, count);
  }

  public static double checkRate(Path file, double rate) {
    if (!(rate > 0 && rate <= RATE)) {
      throw new RecordingException(
          file,
          "its sampling rate is " + rate + " Hz; it must be above 0 and at most " + (long) RATE);
    }
    return rate;
  }

  public static void checkEvents(Path file, long count) {
    if (count > EVENTS) {
      throw new RecordingException(file, "it has more than the limit of " + EVENTS + " events");
    }
  }

  public static void checkDuration(Path file, double seconds) {
    if (!(seconds <= DURATION)) {
      throw new RecordingException(
          file,
          "it claims to last "
              + seconds
              + " s; the limit is "
              + (long) DURATION / 86_400
              + " days");
    }
  }
}
