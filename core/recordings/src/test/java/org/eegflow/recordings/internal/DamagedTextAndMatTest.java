package org.eegflow.recordings.internal;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.eegflow.recordings.internal.made.Contents;
import org.eegflow.recordings.internal.made.Damage;
import org.eegflow.recordings.internal.made.DeviceFiles;
import org.eegflow.recordings.internal.made.EdfFile;
import org.eegflow.recordings.internal.made.MatFiles;
import org.eegflow.recordings.internal.made.Texts;

/** However a file is cut or corrupted, it gives a sound recording or one clear error. */
class DamagedTextAndMatTest {
  private static final byte[] EDF = new EdfFile(false).signal("C3", "uV", 8, i -> i).bytes(3);
  private static final String SIGNAL =
      "Time (s),C3 (uV),C4 (mV),trial,marker\n"
          + Texts.rows(
              30,
              i -> Texts.row("%.2f,%d.5,-1e-2,%d,%s", i / 100.0, i, i / 10, i == 7 ? "go" : ""));

  enum Kind {
    CSV(SIGNAL),
    CSV_GZIP(Texts.gzip(Contents.latin1(SIGNAL))),
    CSV_UTF_16(SIGNAL.getBytes(StandardCharsets.UTF_16)),
    CSV_DECIMAL_COMMA(SIGNAL.replace(',', ';').replace('.', ',')),
    ONE_COLUMN("# fs = 100\n" + Texts.rows(20, i -> "" + (i * 37 % 11 - 5))),
    ROW_A_CHANNEL("# fs = 100\n" + Texts.rows(2, i -> "C" + i + " 1.5 -2".repeat(10))),
    OLD_OPEN_BCI(DeviceFiles.oldOpenBci(4, 200, 6, i -> i)),
    OPEN_BCI(DeviceFiles.openBci(6)),
    BRAINFLOW(DeviceFiles.brainFlow(8, 256, 6)),
    MUSE_LSL(DeviceFiles.museLsl(8, i -> i / 256.0)),
    MIND_MONITOR(DeviceFiles.mindMonitor(6, 256)),
    UCI(DeviceFiles.uci(2)),
    EMOTIV(
        "title:x, sampling:128, labels:COUNTER AF3 MARKER TIME_STAMP_s, chan:4, units:emotiv\n"
            + Texts.rows(8, i -> Texts.row("%d, 4200.5, %d, %.6f", i, i / 7, 1.6e9 + i / 128.0))),
    OPENVIBE(
        "Time:4Hz,Epoch,C3,Event Id,Event Date,Event Duration\n"
            + Texts.rows(
                8,
                i -> Texts.row("%.2f,0,1.5,%s", i / 4.0, i == 2 ? "768:769,0.5:0.6,0:2" : ",,"))),
    FIELDTRIP(
        MatFiles.bytes(
            MatFiles.struct(
                "data",
                MatFiles.struct(
                    "label",
                    MatFiles.cell("C3", "C4"),
                    "trial",
                    MatFiles.cell(MatFiles.counting(2, 3)),
                    "time",
                    MatFiles.cell(MatFiles.counting(1, 3)),
                    "trialinfo",
                    MatFiles.counting(1, 2))),
            false,
            ByteOrder.LITTLE_ENDIAN)),
    MAT_4(MatFiles.version4()),
    MAT_MATRIX(
        MatFiles.bytes(
            MatFiles.struct(
                "x", MatFiles.counting(2, 10, 2), "fs", 100, "labels", MatFiles.cell("a", "b")),
            false,
            ByteOrder.BIG_ENDIAN)),
    KEIRN_AUNON(MatFiles.bytes(MatFiles.keirnAunon(), false, ByteOrder.LITTLE_ENDIAN)),
    EEGLAB_PACKED(MatFiles.bytes(MatFiles.eeglab(MatFiles.counting(2, 10)))),
    EEGLAB_WITH_FDT(
        MatFiles.bytes(
            MatFiles.struct("EEG", MatFiles.eeglab("a.fdt")), false, ByteOrder.LITTLE_ENDIAN)),
    EEGLAB_73(MatFiles.version73("eeglab.set")),
    DATASET_TABLE(
        "path,subject,label,start,end,rate,split\nsub-1_eeg.edf,s1,\"a, b\",0.5,2,8,train\nsub-1_eeg.edf,s2,c,2,,,test\n"),
    BIDS_EVENTS("onset\tduration\ttrial_type\tvalue\n0.5\tn/a\tgo\t1\n1.25\t1e-1\tstop\t2\n"),
    BIDS_CHANNELS("name\ttype\tunits\tstatus\nC3\tEEG\tuV\tbad\n");

    private final byte[] bytes;

    Kind(String text) {
      this(Contents.latin1(text));
    }

    Kind(byte[] bytes) {
      this.bytes = bytes;
    }
  }

  @Property(tries = 1500, seed = "4", shrinking = ShrinkingMode.OFF)
  void damageGivesARecordingOrAClearErrorAndNeverThePatient(@ForAll Kind kind, @ForAll long seed)
      throws IOException {
    Damage.isSurvived(seed, (folder, random) -> write(kind, folder, random));
  }

  static Path write(Kind kind, Path folder, Random random) {
    Path recording = folder.resolve("sub-1_eeg.edf");
    Path damaged =
        folder.resolve(
            switch (kind) {
              case BIDS_EVENTS -> "sub-1_events.tsv";
              case BIDS_CHANNELS -> "sub-1_channels.tsv";
              default -> "a.bin";
            });
    Contents.write(damaged, Damage.to(kind.bytes.clone(), random));
    switch (kind) {
      case EEGLAB_WITH_FDT ->
          Contents.write(folder.resolve("a.fdt"), MatFiles.floats(20 - random.nextInt(3)));
      case DATASET_TABLE -> Contents.write(recording, EDF);
      case BIDS_EVENTS, BIDS_CHANNELS -> {
        return Contents.write(recording, EDF);
      }
      default -> {}
    }
    return damaged;
  }
}
