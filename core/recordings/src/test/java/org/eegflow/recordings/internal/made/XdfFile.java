package org.eegflow.recordings.internal.made;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.function.IntToDoubleFunction;

/** Makes an XDF file chunk by chunk. */
public final class XdfFile {
  private final ByteBuffer file = Contents.littleEndian(1 << 20).put(Contents.latin1("XDF:"));

  /** A stream of one channel, C3 in millivolts. */
  public XdfFile stream(int id, String name, String type, String format, double rate) {
    String xml =
        """
        <?xml version="1.0"?><info><name>%s</name><type>%s</type><channel_count>1</channel_count>
        <channel_format>%s</channel_format><nominal_srate>%s</nominal_srate><desc>
        <subject><name>%s</name></subject>
        <channels><channel><label>C3</label><unit>millivolts</unit></channel></channels></desc></info>
        """
            .formatted(name, type, format, rate, Contents.PATIENT);
    return chunk(2, body(id).put(Contents.latin1(xml)));
  }

  /** A stream of one channel in microvolts, with a scaling factor and two samples of 100. */
  public XdfFile scaled(String format, String factor) {
    String xml =
        """
        <info><name>amp</name><channel_count>1</channel_count><channel_format>%s</channel_format>
        <nominal_srate>10</nominal_srate><desc><channels><channel><unit>microvolts</unit>
        <scaling_factor>%s</scaling_factor></channel></channels></desc></info>
        """
            .formatted(format, factor);
    ByteBuffer samples = body(1).put((byte) 1).put((byte) 2);
    for (int i = 0; i < 2; i++) {
      samples
          .put((byte) 8)
          .putDouble(i / 10.0)
          .putInt(format.equals("int32") ? 100 : Float.floatToIntBits(100));
    }
    return chunk(2, body(1).put(Contents.latin1(xml))).chunk(3, samples);
  }

  /** Float samples whose values are their indexes. */
  public XdfFile samples(int id, int from, int to, IntToDoubleFunction stamp) {
    ByteBuffer body = body(id).put((byte) 4).putInt(to - from);
    for (int i = from; i < to; i++) {
      body.put((byte) 8).putDouble(stamp.applyAsDouble(i)).putFloat(i);
    }
    return chunk(3, body);
  }

  public XdfFile marker(int id, double stamp, String text) {
    ByteBuffer body = body(id).put(new byte[] {1, 1, 8}).putDouble(stamp);
    return chunk(3, body.put((byte) 1).put((byte) text.length()).put(Contents.latin1(text)));
  }

  public XdfFile offset(int id, double time, double offset) {
    return chunk(4, body(id).putDouble(time).putDouble(offset));
  }

  public XdfFile boundary() {
    byte[] mark = HexFormat.of().parseHex("43A546DCCBF5410FB30ED5467383CBE4");
    return chunk(5, Contents.littleEndian(16).put(mark));
  }

  public byte[] bytes() {
    return Contents.written(file);
  }

  private static ByteBuffer body(int id) {
    return Contents.littleEndian(1 << 18).putInt(id);
  }

  private XdfFile chunk(int tag, ByteBuffer body) {
    file.put((byte) 4).putInt(body.position() + 2).putShort((short) tag).put(body.flip());
    return this;
  }
}
