package org.eegflow.recordings.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.made.BrainVisionFiles;
import org.eegflow.recordings.internal.made.CntFile;
import org.eegflow.recordings.internal.made.Contents;
import org.eegflow.recordings.internal.made.EdfFile;
import org.eegflow.recordings.internal.made.GdfFile;
import org.eegflow.recordings.internal.made.XdfFile;

/** However a file is cut or corrupted, it gives a sound recording or one clear error. */
class DamagedFilesTest {
  private static final byte[] TELLING_BYTES = Contents.latin1("\0\1\u007f\u0080\u00ff09-.e \n,=<");

  enum Kind {
    EDF,
    BDF,
    GDF_1,
    GDF_2,
    CNT,
    XDF,
    BRAINVISION_HEADER,
    BRAINVISION_MARKERS,
    BRAINVISION_TEXT
  }

  @Property(tries = 1500, seed = "4", shrinking = ShrinkingMode.OFF)
  void damageGivesARecordingOrAClearErrorAndNeverThePatient(@ForAll Kind kind, @ForAll long seed)
      throws IOException {
    Path folder = Files.createTempDirectory("damaged");
    try {
      Path file = write(kind, folder, new Random(seed));
      String said;
      try {
        Contents read = Contents.of(file, "truncated", seed % 2 == 0 ? "read" : "refuse");
        assertIsSound(read);
        said = "" + read.format() + read.channels() + read.events() + read.warnings();
      } catch (RecordingException refusal) {
        said = refusal.getMessage();
        assertThat(said).startsWith(folder.toString()).doesNotContain("Exception", "null");
      }
      assertThat(said).doesNotContain("Zebedee", "Quixote", "AUG-1951");
    } finally {
      for (String name : folder.toFile().list()) {
        Files.delete(folder.resolve(name));
      }
      Files.delete(folder);
    }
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

  private static Path write(Kind kind, Path folder, Random random) throws IOException {
    Path file = folder.resolve("a.bin");
    Path part = file;
    switch (kind) {
      case EDF, BDF -> Files.write(file, edf(kind == Kind.BDF));
      case GDF_1 -> Files.write(file, GdfFile.bytes("1.25", new int[] {5, 0x7ffe, 2}));
      case GDF_2 -> Files.write(file, GdfFile.bytes("2.51", new int[] {5, 0x7ffe, 2}));
      case CNT -> Files.write(file, CntFile.bytes(1, 2, 4, 2, 51, 120));
      case XDF -> Files.write(file, xdf());
      case BRAINVISION_HEADER, BRAINVISION_MARKERS -> {
        String settings =
            "DataFormat=BINARY|DataPoints=8|SegmentDataPoints=4|DataOrientation=VECTORIZED"
                + "|[Binary Infos]|BinaryFormat=INT_16|DataOffset=0";
        file = BrainVisionFiles.write(folder, settings, new byte[32]);
        part = kind == Kind.BRAINVISION_HEADER ? file : folder.resolve("a.vmrk");
      }
      case BRAINVISION_TEXT -> {
        String settings = random.nextBoolean() ? "" : "DataOrientation=VECTORIZED";
        file = BrainVisionFiles.write(folder, settings, Contents.latin1("1.5 -2\n3e1 4\n"));
        part = folder.resolve("a.eeg");
      }
    }
    Files.write(part, damage(Files.readAllBytes(part), random));
    return file;
  }

  /** Cuts the bytes, or overwrites some runs of them, mostly where they hold something. */
  private static byte[] damage(byte[] bytes, Random random) {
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

  private static byte[] edf(boolean bdf) {
    return new EdfFile(bdf)
        .signal("C3", "uV", 8, i -> i)
        .signal("Status", "Boolean", 3, i -> i / 2)
        .annotations("EDF+D", "+0.5||;+1~2|go|;", "+1.5||;", "+7||stop|;")
        .bytes(3);
  }

  private static byte[] xdf() {
    return new XdfFile()
        .stream(1, "amp", "EEG", "float32", 10).stream(2, "cues", "Markers", "string", 0)
            .offset(1, 5, 0.1)
            .samples(1, 0, 20, i -> 5 + i / 10.0)
            .marker(2, 6, "cue")
            .boundary()
            .offset(1, 10, 0.2)
            .samples(1, 20, 40, i -> 8 + i / 10.0)
            .bytes();
  }
}
