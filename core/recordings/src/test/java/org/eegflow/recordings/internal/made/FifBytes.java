package org.eegflow.recordings.internal.made;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Writes FIF tags. Sample i of the first two channels is stored as i and 100 + i, at 10 Hz. */
public final class FifBytes {
  public static final String LONG_NAME = "a name of over 15 letters";

  private final ByteBuffer file = ByteBuffer.allocate(1 << 14);

  /** Starts a file with C3 (0.5 uV a step, times a range of 4), a bad EOG and a trigger channel. */
  public FifBytes() {
    tag(100, 31, new byte[20]).start(100).start(101).floats(201, 10);
    start(106).text(403, Contents.PATIENT).end();
    start(359).text(3507, LONG_NAME.substring(0, 15)).end();
    List<String> names = List.of("C3", LONG_NAME, "STI 014");
    for (int i = 0; i < 3; i++) {
      ByteBuffer channel =
          ByteBuffer.allocate(96).putInt(i + 1).putInt(i + 1).putInt(List.of(2, 202, 3).get(i));
      channel.putFloat(i < 2 ? 4 : 1).putFloat(i < 2 ? 0.5e-6f : 1).putInt(72, 107);
      channel.put(80, Arrays.copyOf(Contents.latin1(names.get(i)), 15));
      tag(203, 30, channel.array()).start(113).text(258, names.get(i)).end();
    }
    end();
  }

  /** Starts at 5 s of the acquisition, and skips 8 s after 20 samples. Its raw block is open. */
  public static FifBytes raw(int type) {
    return new FifBytes()
        .start(3810)
        .floats(3568, 5.5f, 6.3f)
        .floats(3569, 5.7f, 6.3f)
        .text(206, "a{COLON}b:EDGE boundary")
        .end()
        .start(102)
        .ints(208, 30)
        .ints(301, 2)
        .buffer(type, 0)
        .buffer(type, 10)
        .ints(301, 8)
        .buffer(type, 20);
  }

  /** Two epochs of 10 samples, of which the first is this many after the event. */
  public static FifBytes epochs(int firstSample) {
    ByteBuffer matrix = ByteBuffer.allocate(256);
    for (int i = 0; i < 60; i++) {
      matrix.putFloat(value(i / 10 % 3, i / 30 * 10 + i % 10));
    }
    return new FifBytes()
        .start(373)
        .start(361)
        .ints(3561, 700, 0, 2, 900, 0, 5)
        .text(206, "left:1;cue:right:2")
        .end()
        .ints(208, firstSample)
        .tag(302, 0x40000004, matrix.putInt(10).putInt(3).putInt(2).putInt(3).array());
  }

  public FifBytes buffer(int type, int from) {
    ByteBuffer data = ByteBuffer.allocate(240);
    for (int i = 0; i < 30; i++) {
      int value = value(i % 3, from + i / 3);
      switch (type) {
        case 3 -> data.putInt(value);
        case 4 -> data.putFloat(value);
        case 5 -> data.putDouble(value);
        default -> data.putShort((short) value);
      }
    }
    return tag(300, type, Contents.written(data));
  }

  private static int value(int channel, int sample) {
    return channel < 2 ? 100 * channel + sample : sample == 22 || sample == 23 ? 9 : 0;
  }

  /** Names the previous (1) or next (2) file. */
  public FifBytes reference(int role, String name) {
    return start(118).ints(115, role).text(118, name).end();
  }

  public FifBytes start(int block) {
    return ints(104, block);
  }

  private FifBytes end() {
    return ints(105, 0);
  }

  public FifBytes ints(int kind, int... values) {
    ByteBuffer data = ByteBuffer.allocate(4 * values.length);
    data.asIntBuffer().put(values);
    return tag(kind, 3, data.array());
  }

  private FifBytes floats(int kind, float... values) {
    ByteBuffer data = ByteBuffer.allocate(4 * values.length);
    data.asFloatBuffer().put(values);
    return tag(kind, 4, data.array());
  }

  private FifBytes text(int kind, String text) {
    return tag(kind, 10, Contents.latin1(text));
  }

  private FifBytes tag(int kind, int type, byte[] data) {
    file.putInt(kind).putInt(type).putInt(data.length).putInt(0).put(data);
    return this;
  }

  /** Closes the block of data and the measurement. */
  public byte[] bytes() {
    end().end();
    return Contents.written(file.putInt(108).putInt(0).putInt(0).putInt(-1));
  }
}
