package org.eegflow.recordings.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.eegflow.recordings.internal.made.Damage;
import org.eegflow.recordings.internal.made.FifBytes;
import org.eegflow.recordings.internal.made.VendorFiles;

/** The files of clinical systems, with damage to any one of a recording's parts. */
class DamagedVendorFilesTest {
  enum Kind {
    NIHON_KOHDEN,
    NIHON_KOHDEN_1200,
    PERSYST,
    MICROMED,
    EGI_RAW,
    MFF,
    FIF,
    FIF_SPLIT,
    FIF_EPOCHS
  }

  @Property(tries = 1000, seed = "4", shrinking = ShrinkingMode.OFF)
  void damageGivesARecordingOrAClearErrorAndNeverThePatient(@ForAll Kind kind, @ForAll long seed)
      throws IOException {
    Damage.isSurvived(seed, (folder, random) -> write(kind, folder, random));
  }

  static Path write(Kind kind, Path folder, Random random) throws IOException {
    Path file = folder.resolve("a.fif");
    Path recording =
        switch (kind) {
          case NIHON_KOHDEN -> VendorFiles.nihonKohden(folder, 2, false);
          case NIHON_KOHDEN_1200 -> VendorFiles.nihonKohden(folder, 1, true);
          case PERSYST ->
              VendorFiles.persyst(
                  folder, 2, "[SampleTimes]|0=5.5|20=60|[Comments]|2.5,0.25,0,65543,go");
          case MICROMED ->
              Files.write(folder.resolve("a.trc"), VendorFiles.micromed(1 << random.nextInt(3)));
          case EGI_RAW ->
              Files.write(folder.resolve("a.raw"), VendorFiles.egiRaw(2 + random.nextInt(6)));
          case MFF -> VendorFiles.mff(folder, 1_000_000);
          case FIF -> Files.write(file, FifBytes.raw(2 + random.nextInt(4)).bytes());
          case FIF_SPLIT -> {
            Files.write(
                folder.resolve("a-1.fif"),
                new FifBytes()
                    .start(102)
                    .ints(208, 160)
                    .reference(1, "a.fif")
                    .buffer(4, 30)
                    .bytes());
            yield Files.write(file, FifBytes.raw(4).reference(2, "a-1.fif").bytes());
          }
          case FIF_EPOCHS -> Files.write(file, FifBytes.epochs(-2).bytes());
        };
    List<Path> parts = FileNames.children(kind == Kind.MFF ? recording : folder);
    Damage.to(parts.get(random.nextInt(parts.size())), random);
    return random.nextInt(4) == 0 ? folder : recording;
  }
}
