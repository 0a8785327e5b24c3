package org.eegflow.recordings.internal.made;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.Limits;

/** Spoils files at random, and checks that each gives a sound recording or one clear error. */
public final class Damage {
  private static final byte[] TELLING_BYTES = Contents.latin1("\0\1\u007f\u0080\u00ff09-.e \n,=<");

  private static final int[] TELLING_INTS = {
    0,
    1,
    -1,
    16,
    255,
    8192,
    0x7fff,
    0xffff,
    1 << 24,
    1 << 30,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    0x7f800000
  };
  private static final List<String> TELLING_NUMBERS =
      List.of(
          "0",
          "-1",
          "8192",
          "99999999",
          "2147483647",
          "9223372036854775807",
          "1e308",
          "1e999",
          "1e-300",
          "1e999999999",
          "NaN",
          "");

  /** All that reading may allocate, garbage too. The files have a few kilobytes. */
  private static final long MAX_BYTES = 128 << 20;

  /** Only a hang takes this long. */
  private static final Duration MAX_TIME = Duration.ofSeconds(60);

  /** Writes a damaged recording into the folder, and returns what a user would name. */
  public interface Writer {
    Path write(Path folder, Random random) throws IOException;
  }

  private Damage() {}

  public static void isSurvived(long seed, Writer writer) throws IOException {
    Path folder = Files.createTempDirectory("damaged");
    try {
      // Random starts alike for neighbouring seeds.
      Path input = writer.write(folder, new Random(new SplittableRandom(seed).nextLong()));
      ReadOptions options = ReadOptions.NONE.with("truncated", seed % 2 == 0 ? "read" : "refuse");
      assertTimeoutPreemptively(MAX_TIME, () -> check(folder, input, options));
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static void check(Path folder, Path input, ReadOptions options) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    StringBuilder said = new StringBuilder();
    try {
      for (DatasetEntry entry : Dataset.load(List.of(input), options, said::append)) {
        Contents read = Contents.of(entry);
        assertIsSound(read);
        said.append(read.format())
            .append(read.channels())
            .append(read.events())
            .append(read.warnings());
      }
    } catch (RecordingException refusal) {
      said.append(refusal.getMessage());
      assertThat(refusal.getMessage())
          .startsWith(folder.toString())
          .doesNotContain("Exception", "null");
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before)
        .as("bytes allocated")
        .isLessThan(MAX_BYTES);
    assertThat(said).doesNotContain("Zebedee", "Quixote", "AUG-1951", "1951-08");
  }

  private static void assertIsSound(Contents read) {
    double end = 0;
    for (Segment segment : read.segments()) {
      assertThat(segment.start()).isBetween(end - 1e-6 * (1 + end), Limits.DURATION);
      end = segment.start() + segment.duration();
    }
    assertThat(read.events()).allMatch(event -> Double.isFinite(event.onset() + event.duration()));
    assertThat(read.channels()).allMatch(channel -> channel.samples() == 0 || channel.rate() > 0);
  }

  /** Damages a file in place. */
  public static void to(Path file, Random random) throws IOException {
    Files.write(file, to(Files.readAllBytes(file), random));
  }

  /** Makes one change to the bytes, or now and then several. */
  public static byte[] to(byte[] bytes, Random random) {
    byte[] damaged =
        switch (random.nextInt(8)) {
          case 0 -> Arrays.copyOf(bytes, random.nextInt(bytes.length));
          case 1 -> spliced(bytes, random);
          case 2, 3 -> withOtherInt(bytes, random);
          case 4 -> withOtherNumber(bytes, random);
          default -> overwritten(bytes, random);
        };
    return damaged.length > 0 && random.nextInt(4) == 0 ? to(damaged, random) : damaged;
  }

  /** Drops a few bytes, or says them twice. */
  private static byte[] spliced(byte[] bytes, Random random) {
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    int at = place(bytes, random);
    int resume = Math.max(0, Math.min(bytes.length, at + random.nextInt(33) - 16));
    return Contents.latin1(text.substring(0, at) + text.substring(resume));
  }

  private static byte[] withOtherInt(byte[] bytes, Random random) {
    byte[] value =
        ByteBuffer.allocate(4)
            .order(random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
            .putInt(TELLING_INTS[random.nextInt(TELLING_INTS.length)])
            .array();
    int at = Math.max(0, place(bytes, random) - random.nextInt(4));
    System.arraycopy(value, 0, bytes, at, Math.min(4, bytes.length - at));
    return bytes;
  }

  /**
   * Replaces a number in text, using up the padding after it so that later fields stay in place.
   */
  private static byte[] withOtherNumber(byte[] bytes, Random random) {
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    List<MatchResult> numbers = Pattern.compile("\\d[\\d.]* *").matcher(text).results().toList();
    if (numbers.isEmpty()) {
      return overwritten(bytes, random);
    }
    MatchResult old = numbers.get(random.nextInt(numbers.size()));
    String other = TELLING_NUMBERS.get(random.nextInt(TELLING_NUMBERS.size()));
    String padding =
        " "
            .repeat(
                old.group().endsWith(" ") ? Math.max(0, old.group().length() - other.length()) : 0);
    return Contents.latin1(
        text.substring(0, old.start()) + other + padding + text.substring(old.end()));
  }

  /** Mostly a place that holds something. */
  private static int place(byte[] bytes, Random random) {
    int at = random.nextInt(bytes.length);
    for (int tries = 0; tries < 8 && (bytes[at] == 0 || bytes[at] == ' '); tries++) {
      at = random.nextInt(bytes.length);
    }
    return at;
  }

  private static byte[] overwritten(byte[] bytes, Random random) {
    for (int runs = 1 + random.nextInt(3); runs > 0; runs--) {
      int at = place(bytes, random);
      byte value =
          random.nextBoolean()
              ? TELLING_BYTES[random.nextInt(TELLING_BYTES.length)]
              : (byte) random.nextInt();
      Arrays.fill(bytes, at, Math.min(bytes.length, at + (1 << random.nextInt(4))), value);
    }
    return bytes;
  }
}
