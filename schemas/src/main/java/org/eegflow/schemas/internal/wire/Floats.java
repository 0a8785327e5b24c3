package org.eegflow.schemas.internal.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;

/** Packs numbers as little-endian float32, as every message carries them. */
public final class Floats {
  private Floats() {}

  public static ByteBuffer pack(float[] values) {
    return pack(new float[][] {values});
  }

  /** Row after row. */
  public static ByteBuffer pack(float[][] rows) {
    long count = 0;
    for (float[] row : rows) {
      count += row.length;
    }
    ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(count * Float.BYTES));
    FloatBuffer floats = view(bytes);
    for (float[] row : rows) {
      floats.put(row);
    }
    return bytes;
  }

  public static float[] unpack(ByteBuffer bytes) {
    return unpack(bytes, 1)[0];
  }

  /** Equally long rows; leaves the buffer's position alone. */
  public static float[][] unpack(ByteBuffer bytes, int rows) {
    float[][] values = new float[rows][length(bytes, rows)];
    FloatBuffer floats = view(bytes);
    for (float[] row : values) {
      floats.get(row);
    }
    return values;
  }

  /** How many numbers each of so many rows holds. */
  public static int length(ByteBuffer bytes, int rows) {
    long frame = (long) rows * Float.BYTES;
    if (rows <= 0 || bytes.remaining() % frame != 0) {
      throw new UndecodableException(
          bytes.remaining() + " bytes are not " + rows + " equally long rows of float32");
    }
    return (int) (bytes.remaining() / frame);
  }

  private static FloatBuffer view(ByteBuffer bytes) {
    return bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
  }
}
