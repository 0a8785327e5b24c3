package org.eegflow.recordings.internal.made;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Makes a GDF file of any version: one 24-bit channel in mV at 100 Hz, whose values count up. */
public final class GdfFile {
  public static final int SAMPLES = 200;

  private GdfFile() {}

  /** Each event is a 1-based position, a type and a duration. */
  public static byte[] bytes(String version, int[]... events) {
    double number = Double.parseDouble(version);
    ByteBuffer file = Contents.littleEndian(4096);
    file.put(Contents.latin1("GDF " + version + Contents.PATIENT));
    file.putLong(184, number > 1.9 ? 2 : 512).putLong(236, SAMPLES / 50).putInt(252, 1);
    if (number < 2.21) {
      file.putInt(244, 1).putInt(248, 2);
    } else {
      file.putDouble(244, 0.5);
    }
    file.put(256, Contents.latin1("Cz")).putDouble(256 + 104, -1).putDouble(256 + 112, 1);
    if (number > 1.9) {
      file.putShort(256 + 102, (short) 4274).putDouble(256 + 120, -1000).putDouble(256 + 128, 1000);
    } else {
      file.put(256 + 96, Contents.latin1("mV")).putLong(256 + 120, -1000).putLong(256 + 128, 1000);
    }
    file.putInt(256 + 216, 50).putInt(256 + 220, 279).position(512);
    for (int i = 0; i < SAMPLES; i++) {
      file.putShort((short) (i - 100)).put((byte) ((i - 100) >> 16));
    }
    if (number < 1.94) {
      file.putInt(3 | (100 << 8)).putInt(events.length);
    } else {
      file.putInt(3 | (events.length << 8)).putFloat(100);
    }
    Arrays.stream(events).forEach(event -> file.putInt(event[0]));
    Arrays.stream(events).forEach(event -> file.putShort((short) event[1]));
    Arrays.stream(events).forEach(event -> file.putShort((short) 0));
    Arrays.stream(events).forEach(event -> file.putInt(event[2]));
    return Contents.written(file);
  }
}
