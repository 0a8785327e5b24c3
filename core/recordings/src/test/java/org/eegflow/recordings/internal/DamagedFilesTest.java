package org.eegflow.recordings.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.eegflow.recordings.internal.made.BrainVisionFiles;
import org.eegflow.recordings.internal.made.CntFile;
import org.eegflow.recordings.internal.made.Contents;
import org.eegflow.recordings.internal.made.Damage;
import org.eegflow.recordings.internal.made.EdfFile;
import org.eegflow.recordings.internal.made.GdfFile;
import org.eegflow.recordings.internal.made.XdfFile;

/** However a file is cut or corrupted, it gives a sound recording or one clear error. */
class DamagedFilesTest {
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
    Damage.isSurvived(seed, (folder, random) -> write(kind, folder, random));
  }

  static Path write(Kind kind, Path folder, Random random) throws IOException {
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
    Files.write(part, Damage.to(Files.readAllBytes(part), random));
    return file;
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
