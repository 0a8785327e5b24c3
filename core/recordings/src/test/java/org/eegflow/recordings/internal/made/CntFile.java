package org.eegflow.recordings.internal.made;

import java.nio.ByteBuffer;

/** Makes a Neuroscan file of 400 samples at 100 Hz whose header does not count them. */
public final class CntFile {
  public static final int SAMPLES = 400;

  private CntFile() {}

  /** A slow wave, in microvolts. */
  public static int value(int channel, int sample) {
    return (int) Math.round(300 * Math.sin(sample / 9.0 + channel)) + 1000 * channel;
  }

  /** Events with the code 7 are at the given samples. */
  public static byte[] bytes(int channels, int width, int block, int tableType, int... events) {
    int start = 900 + 75 * channels;
    ByteBuffer file = Contents.littleEndian(1 << 16);
    file.put(Contents.latin1("Version 3.0")).put(121, Contents.latin1(Contents.PATIENT));
    file.putShort(370, (short) channels).putShort(376, (short) 100);
    file.putInt(886, start + SAMPLES * channels * width)
        .putInt(894, block == 1 ? 1 : block * width);
    for (int channel = 0; channel < channels; channel++) {
      int at = 900 + 75 * channel;
      file.put(at, Contents.latin1("E" + channel)).putShort(at + 47, (short) 5);
      file.putFloat(at + 59, 102.4f).putFloat(at + 71, 2);
    }
    file.position(start);
    for (int i = 0; i < SAMPLES * channels; i++) {
      int stored = 5 + value(i / block % channels, i / (block * channels) * block + i % block);
      file.putInt(stored).position(file.position() - 4 + width);
    }
    int rowBytes = tableType == 1 ? 8 : 19;
    file.put((byte) tableType).putInt(events.length * rowBytes).putInt(0);
    for (int sample : events) {
      file.putInt(7).putInt(tableType == 3 ? sample : start + sample * channels * width);
      file.put(new byte[rowBytes - 8]);
    }
    return Contents.written(file);
  }
}
