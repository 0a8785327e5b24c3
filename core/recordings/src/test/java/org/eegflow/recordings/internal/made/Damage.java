package org.eegflow.recordings.internal.made;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.Limits;

/** Spoils files at random, and checks that each gives a sound recording or one clear error. */
public final class Damage {
  private static final byte[] TELLING_BYTES = Contents.latin1("\0\1\u007f\u0080\u00ff09-.e \n,=<");

  /** Writes a damaged recording into the folder, and returns what a user would name. */
  public interface Writer {
    Path write(Path folder, Random random) throws IOException;
  }

  private Damage() {}

  public static void isSurvived(long seed, Writer writer) throws IOException {
    Path folder = Files.createTempDirectory("damaged");
    StringBuilder said = new StringBuilder();
    try {
      Path input = writer.write(folder, new Random(seed));
      ReadOptions options = ReadOptions.NONE.with("truncated", seed % 2 == 0 ? "read" : "refuse");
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
    } finally {
      for (String name : folder.toFile().list()) {
        Files.delete(folder.resolve(name));
      }
      Files.delete(folder);
    }
    assertThat(said).doesNotContain("Zebedee", "Quixote", "AUG-1951");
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

  /** Cuts the bytes, or overwrites some runs of them, mostly where they hold something. */
  public static byte[] to(byte[] bytes, Random random) {
    if (random.nextInt(4) == 0) {
      return Arrays.copyOf(bytes, random.nextInt(bytes.length));
    }
    for (int runs = 1 + random.nextInt(3); runs > 0; runs--) {
      int at = random.nextInt(bytes.length);
      for (int tries = 0; tries < 8 && (bytes[at] == 0 || bytes[at] == ' '); tries++) {
        at = random.nextInt(bytes.length);
      }
      byte value =
          random.nextBoolean()
              ? TELLING_BYTES[random.nextInt(TELLING_BYTES.length)]
              : (byte) random.nextInt();
      Arrays.fill(bytes, at, Math.min(bytes.length, at + (1 << random.nextInt(4))), value);
    }
    return bytes;
  }
}
