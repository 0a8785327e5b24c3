package org.eegflow.recordings.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** How one sample is stored. All are little-endian. */
public enum SampleType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT24(3),
  UINT24(3),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT32(4),
  FLOAT64(8);

  private static final VarHandle SHORTS = view(short[].class);
  private static final VarHandle INTS = view(int[].class);
  private static final VarHandle LONGS = view(long[].class);

  private final int bytes;

  SampleType(int bytes) {
    this.bytes = bytes;
  }

  public int bytes() {
    return bytes;
  }

  public double get(byte[] from, int at) {
    return switch (this) {
      case INT8 -> from[at];
      case UINT8 -> from[at] & 0xff;
      case INT16 -> int16(from, at);
      case UINT16 -> int16(from, at) & 0xffff;
      case INT24 -> int24(from, at);
      case UINT24 -> int24(from, at) & 0xffffff;
      case INT32 -> int32(from, at);
      case UINT32 -> Integer.toUnsignedLong(int32(from, at));
      case INT64 -> (double) int64(from, at);
      case UINT64 -> 2.0 * (int64(from, at) >>> 1) + (from[at] & 1);
      case FLOAT32 -> Float.intBitsToFloat(int32(from, at));
      case FLOAT64 -> Double.longBitsToDouble(int64(from, at));
    };
  }

  /** Scales {@code count} samples that lie {@code stride} bytes apart. */
  void decode(byte[] from, int at, int stride, Scale scale, float[] into, int to, int count) {
    double gain = scale.gain();
    double bias = scale.bias();
    // The two types that long recordings use get loops with no switch inside.
    if (this == INT16) {
      for (int i = 0; i < count; i++) {
        into[to + i] = (float) (int16(from, at + i * stride) * gain + bias);
      }
    } else if (this == INT24) {
      for (int i = 0; i < count; i++) {
        into[to + i] = (float) (int24(from, at + i * stride) * gain + bias);
      }
    } else {
      for (int i = 0; i < count; i++) {
        into[to + i] = (float) (get(from, at + i * stride) * gain + bias);
      }
    }
  }

  private static int int16(byte[] from, int at) {
    return (short) SHORTS.get(from, at);
  }

  private static int int24(byte[] from, int at) {
    return (int16(from, at) & 0xffff) | (from[at + 2] << 16);
  }

  private static int int32(byte[] from, int at) {
    return (int) INTS.get(from, at);
  }

  private static long int64(byte[] from, int at) {
    return (long) LONGS.get(from, at);
  }

  private static VarHandle view(Class<?> arrayType) {
    return MethodHandles.byteArrayViewVarHandle(arrayType, ByteOrder.LITTLE_ENDIAN);
  }
}
