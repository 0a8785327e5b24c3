package org.eegflow.methods;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * The bytes of a {@link State}, little-endian: a version byte, then an entry count and for each
 * entry its key, a type letter, a count and the values. Every array and text has its length first.
 */
final class StateCodec {
  private static final byte VERSION = 1;
  private static final int DEEPEST = 64;

  private ByteBuffer buffer;

  private StateCodec(ByteBuffer buffer) {
    this.buffer = buffer.order(ByteOrder.LITTLE_ENDIAN);
  }

  static byte[] write(State state) {
    StateCodec codec = new StateCodec(ByteBuffer.allocate(256).put(VERSION));
    codec.put(state);
    return Arrays.copyOf(codec.buffer.array(), codec.buffer.position());
  }

  static State read(byte[] bytes) {
    StateCodec codec = new StateCodec(ByteBuffer.wrap(bytes));
    try {
      byte version = codec.buffer.get();
      if (version != VERSION) {
        throw new MethodException(
            "the stored state has version " + version + "; this release reads version " + VERSION);
      }
      State state = codec.state(0);
      if (codec.buffer.hasRemaining()) {
        throw damaged();
      }
      return state;
    } catch (BufferUnderflowException e) {
      throw damaged();
    }
  }

  private void put(State state) {
    room(4).putInt(state.entries().size());
    state
        .entries()
        .forEach(
            (key, entry) -> {
              put(key);
              put(entry);
            });
  }

  private void put(StateEntry entry) {
    if (entry instanceof StateEntry.Longs longs) {
      head('L', longs.values().length);
      room(8L * longs.values().length);
      take(8 * longs.values().length).asLongBuffer().put(longs.values());
    } else if (entry instanceof StateEntry.Doubles doubles) {
      head('D', doubles.rows().length);
      for (double[] row : doubles.rows()) {
        room(4 + 8L * row.length).putInt(row.length);
        take(8 * row.length).asDoubleBuffer().put(row);
      }
    } else if (entry instanceof StateEntry.Floats floats) {
      head('F', floats.rows().length);
      for (float[] row : floats.rows()) {
        room(4 + 4L * row.length).putInt(row.length);
        take(4 * row.length).asFloatBuffer().put(row);
      }
    } else if (entry instanceof StateEntry.Texts texts) {
      head('T', texts.values().size());
      texts.values().forEach(this::put);
    } else if (entry instanceof StateEntry.States states) {
      head('S', states.values().size());
      states.values().forEach(this::put);
    }
  }

  private void put(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    room(4L + bytes.length).putInt(bytes.length).put(bytes);
  }

  private void head(char type, int count) {
    room(5).put((byte) type).putInt(count);
  }

  private ByteBuffer room(long bytes) {
    if (buffer.remaining() < bytes) {
      long needed = buffer.position() + bytes;
      int largest = Integer.MAX_VALUE - 8;
      if (needed > largest) {
        throw new MethodException("the fitted state is larger than 2 GB");
      }
      int capacity = (int) Math.min(largest, Math.max(needed, 2L * buffer.capacity()));
      buffer = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
    }
    return buffer;
  }

  private ByteBuffer take(int bytes) {
    ByteBuffer part = buffer.slice(buffer.position(), bytes).order(ByteOrder.LITTLE_ENDIAN);
    buffer.position(buffer.position() + bytes);
    return part;
  }

  private State state(int depth) {
    if (depth > DEEPEST) {
      throw damaged();
    }
    SortedMap<String, StateEntry> entries = new TreeMap<>();
    for (int left = count(9); left > 0; left--) {
      entries.put(text(), entry(depth));
    }
    return new State(entries);
  }

  private StateEntry entry(int depth) {
    return switch (buffer.get()) {
      case 'L' -> new StateEntry.Longs(longs());
      case 'D' -> new StateEntry.Doubles(many(this::doubles).toArray(double[][]::new));
      case 'F' -> new StateEntry.Floats(many(this::floats).toArray(float[][]::new));
      case 'T' -> new StateEntry.Texts(many(this::text));
      case 'S' -> new StateEntry.States(many(() -> state(depth + 1)));
      default -> throw damaged();
    };
  }

  private <T> List<T> many(Supplier<T> reader) {
    List<T> values = new ArrayList<>();
    for (int left = count(4); left > 0; left--) {
      values.add(reader.get());
    }
    return Collections.unmodifiableList(values);
  }

  private long[] longs() {
    long[] values = new long[count(8)];
    take(8 * values.length).asLongBuffer().get(values);
    return values;
  }

  private double[] doubles() {
    double[] values = new double[count(8)];
    take(8 * values.length).asDoubleBuffer().get(values);
    return values;
  }

  private float[] floats() {
    float[] values = new float[count(4)];
    take(4 * values.length).asFloatBuffer().get(values);
    return values;
  }

  private String text() {
    byte[] bytes = new byte[count(1)];
    buffer.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  /** A count that the remaining bytes can hold, so that damage never causes a huge allocation. */
  private int count(int leastBytesEach) {
    int count = buffer.getInt();
    if (count < 0 || count > buffer.remaining() / leastBytesEach) {
      throw damaged();
    }
    return count;
  }

  private static MethodException damaged() {
    return new MethodException("the stored state is damaged");
  }
}
