package org.eegflow.recordings.internal.made;

import static org.eegflow.recordings.internal.made.Contents.PATIENT;
import static org.eegflow.recordings.internal.made.Contents.latin1;
import static org.eegflow.recordings.internal.made.Contents.littleEndian;
import static org.eegflow.recordings.internal.made.Contents.written;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Small files of clinical systems. Sample i of channel c is stored as 100 c + i above zero. */
public final class VendorFiles {
  private static final String NIHON = "EEG-1100C V01.00";

  private VendorFiles() {}

  /** Two channels of 30 samples at 10 Hz, 0.5 uV a step. Lines are separated by bars. */
  public static Path persyst(Path folder, int bytes, String more) {
    ByteBuffer data = littleEndian(300).put(new byte[6]);
    for (int i = 0; i < 60; i++) {
      put(data, bytes, i % 2 * 100 + i / 2);
    }
    Contents.write(folder.resolve("a.dat"), written(data));
    String layout =
        "[Patient]|First=%s|[FileInfo]|File=D:\\%s.dat|FileType=Interleaved|SamplingRate=10|HeaderLength=6|Calibration=0.5|WaveformCount=2|DataType=%d|[ChannelMap]|C4-Ref=2|C3-Ref=1|%s"
            .formatted(PATIENT, PATIENT, bytes == 2 ? 0 : 7, more);
    return Contents.write(folder.resolve("a.lay"), latin1(layout.replace("|", "\r\n")));
  }

  /** C3 in uV and ECG in mV, half a unit a step, 30 samples at 10 Hz, with 8 s cut at sample 20. */
  public static byte[] micromed(int bytes) {
    ByteBuffer file =
        littleEndian(2000).put(latin1("* MICROMED  Brain-Quick file *")).put(64, latin1(PATIENT));
    file.putInt(138, 1400)
        .putShort(142, (short) 2)
        .putShort(146, (short) 10)
        .putShort(148, (short) bytes);
    file.put(175, (byte) 4).position(176);
    int[] places = {640, 650, 1040, 1130, 1160, 1180, 1260};
    List<String> areas = List.of("ORDER", "LABCOD", "NOTE", "TRONCA", "TRIGGER", "EVENT A");
    for (int i = 0; i < areas.size(); i++) {
      file.put(latin1("%-8s".formatted(areas.get(i))))
          .putInt(places[i])
          .putInt(places[i + 1] - places[i]);
    }
    file.putShort(640, (short) 2).putShort(642, (short) 1);
    for (int code = 1; code <= 2; code++) {
      file.put(652 + 128 * code, latin1(code == 2 ? "C3" : "ECG")).position(664 + 128 * code);
      file.putInt(0).putInt(255).putInt(64).putInt(-32).putInt(96).putShort((short) (2 - code));
      file.putShort(694 + 128 * code, (short) 1);
    }
    file.putInt(1040, 25).put(1044, latin1("crise généralisée"));
    file.position(1130).putInt(500).putInt(0).putInt(600).putInt(20);
    file.position(1160)
        .putInt(5)
        .putShort((short) 7)
        .putInt(99)
        .putShort((short) 8)
        .putInt(-1)
        .putShort((short) -1);
    file.put(1180, latin1("Spindle")).putInt(1244, 10).putInt(1252, 15).position(1400);
    for (int i = 0; i < 60; i++) {
      put(file, bytes, 64 + i % 2 * 100 + i / 2);
    }
    return written(file);
  }

  /**
   * Electrode 4 and a DC input at 10 Hz, in blocks of 2 s that begin a minute apart at 23:59:30.
   */
  public static Path nihonKohden(Path folder, int blocks, boolean extended) {
    ByteBuffer file =
        littleEndian(2200)
            .put(latin1(extended ? "EEG-1200A V01.00" : NIHON))
            .put(0x30, latin1(PATIENT));
    file.put(0x91, (byte) 1).putInt(0x92, 0x400).put(0x411, (byte) blocks).position(0x480);
    for (int block = 0; block < blocks; block++) {
      int at = file.position();
      file.putInt(0x412 + 20 * block, at).put((byte) 1);
      file.put(at + 0x14, HexFormat.of().parseHex(block == 0 ? "191231235930" : "200101000030"));
      file.putShort(at + 0x1a, (short) (0xc000 | 10))
          .putInt(at + 0x1c, 20)
          .put(at + 0x26, (byte) 2);
      file.put(at + 0x27, (byte) 4).put(at + 0x31, (byte) 42).position(at + 0x3b);
      if (extended) {
        file.putInt(0x3ee, 0x500)
            .putInt(0x512, 0x520)
            .putInt(0x534, 0x540)
            .putShort(0x540 + 68, (short) 2);
        file.putShort(0x540 + 72, (short) 300)
            .putShort(0x540 + 82, (short) 42)
            .position(0x540 + 92);
      }
      for (int i = 20 * block; i < 20 * block + 20; i++) {
        file.putShort((short) (0x8000 + i))
            .putShort((short) (0x8000 + 100 + i))
            .putShort((short) 0);
      }
    }
    ByteBuffer log =
        littleEndian(0x500)
            .put(latin1(NIHON))
            .put(0x91, (byte) 1)
            .putInt(0x92, 0x300)
            .putInt(0x92 + 440, 0x400);
    log.put(0x301, latin1(NIHON))
        .put(0x312, (byte) 2)
        .put(0x401, latin1(NIHON))
        .put(0x412, (byte) 2);
    log.put(0x314, latin1("Photic stimulation a000001(191231235931)"))
        .put(0x414, latin1("t 3 Hz"))
        .put(0x42c, latin1("250000"));
    log.put(0x341, latin1("P_COMMENT")).put(0x355, latin1("000002(200101000030)"));
    Contents.write(folder.resolve("a.LOG"), log.array());
    Contents.write(
        folder.resolve("a.CMT"),
        littleEndian(0x659).put(latin1(NIHON)).put(0x45d, latin1("turns left")).array());
    Contents.write(folder.resolve("a.PNT"), latin1(NIHON + "\0" + PATIENT));
    Contents.write(
        folder.resolve("a.21E"),
        latin1("[ELECTRODE]\r\n0004=C4\r\n0300=LH1\r\n[SD_DEF]\r\n0004=0,0\r\n"));
    return Contents.write(folder.resolve("a.EEG"), written(file));
  }

  /** Two channels of 30 samples at 10 Hz, in three segments if the version is odd. */
  public static byte[] egiRaw(int version) {
    ByteBuffer file = ByteBuffer.allocate(1000).putInt(version);
    IntStream.of(
            1951, 8, 17, 9, 30, 0, 0, 0, 10, 2, 1, version < 4 ? 12 : 0, version < 4 ? 2048 : 0)
        .forEach(value -> file.putShort((short) value));
    boolean segmented = version % 2 == 1;
    if (segmented) {
      file.putShort((short) 2).put(latin1("\4left\5right")).putShort((short) 3);
    }
    file.putInt(segmented ? 10 : 30).putShort((short) 1).put(latin1("DIN1"));
    for (int i = 0; i < 30; i++) {
      if (segmented && i % 10 == 0) {
        file.putShort((short) (1 + i / 10 % 2)).putInt(0);
      }
      for (int value : new int[] {i, 100 + i, i == 4 || i == 5 || i == 29 ? 1 : 0}) {
        switch (version / 2) {
          case 1 -> file.putShort((short) value);
          case 2 -> file.putFloat(value);
          default -> file.putDouble(value);
        }
      }
    }
    return written(file);
  }

  /** E1 with a gain of 2, VREF and an ECG: 30 samples at 10 Hz, with 8 s of pause at sample 20. */
  public static Path mff(Path parent, long ticksPerSecond) throws IOException {
    Path folder = Files.createDirectories(parent.resolve("a.mff"));
    String epoch =
        "<epoch><beginTime>%d</beginTime><endTime>%d</endTime><lastBlock>%d</lastBlock></epoch>";
    String event =
        "<event><beginTime>1951-08-17T%s</beginTime><duration>"
            + ticksPerSecond / 10
            + "</duration><code>%s</code><label>%s</label><keys>%s</keys></event>";
    String key = "<key><keyCode>%s</keyCode><data>%s</data></key>";
    Map<String, String> parts =
        Map.of(
            "info", "<recordTime>1951-08-17T10:00:00.000000-04:00</recordTime>",
            "subject", "<data>" + PATIENT + "</data>",
            "info1",
                "<EEG/><calibration><type>GCAL</type><channels><ch n='1'>2</ch></channels></calibration><calibration><type>ICAL</type><channels><ch n='1'>9</ch></channels></calibration>",
            "info2", "<PNSData/>",
            "pnsSet", "<sensor><name>ECG</name><unit>mV</unit></sensor>",
            "sensorLayout",
                "<sensor><name/><type>0</type></sensor><sensor><name>VREF</name><type>1</type></sensor><sensor><type>2</type></sensor>",
            "epochs",
                epoch.formatted(0, 2 * ticksPerSecond, 2)
                    + epoch.formatted(10 * ticksPerSecond, 11 * ticksPerSecond, 3),
            "Events_ECI",
                event.formatted("10:00:00.100000-04:00", "SESS", "study", key.formatted("age_", 73))
                    + event.formatted(
                        "14:00:10.530000+0000",
                        "stim",
                        "face",
                        key.formatted("cel#", 3) + key.formatted("name", PATIENT)));
    for (Map.Entry<String, String> part : parts.entrySet()) {
      Files.writeString(
          folder.resolve(part.getKey() + ".xml"),
          "<?xml version='1.0' encoding='UTF-8'?>\n<a xmlns='urn:mff'>" + part.getValue() + "</a>");
    }
    Files.write(folder.resolve("signal1.bin"), mffSignal(2, 10));
    Files.write(folder.resolve("signal2.bin"), mffSignal(1, 9));
    return folder;
  }

  private static byte[] mffSignal(int channels, int lastBlock) {
    ByteBuffer file = littleEndian(1000);
    for (int block = 0; block < 3; block++) {
      int samples = block == 2 ? lastBlock : 10;
      file.putInt(block == 1 ? 0 : 1);
      if (block != 1) {
        file.putInt(20 + 8 * channels).putInt(4 * samples * channels).putInt(channels);
        IntStream.range(0, channels).forEach(c -> file.putInt(4 * samples * c));
        IntStream.range(0, channels).forEach(c -> file.putInt(10 << 8 | 32));
        file.putInt(0);
      }
      for (int i = 0; i < samples * channels; i++) {
        file.putFloat(i / samples * 100 + 10 * block + i % samples);
      }
    }
    return written(file);
  }

  private static void put(ByteBuffer into, int bytes, int value) {
    into.put(littleEndian(4).putInt(value).array(), 0, bytes);
  }
}
