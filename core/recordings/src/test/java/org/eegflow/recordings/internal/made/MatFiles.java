package org.eegflow.recordings.internal.made;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/** Makes MAT files with another project's writer. */
public final class MatFiles {
  private MatFiles() {}

  public static byte[] bytes(Struct variables) {
    return bytes(variables, true, ByteOrder.LITTLE_ENDIAN);
  }

  /** Each field becomes a variable. */
  public static byte[] bytes(Struct variables, boolean compressed, ByteOrder order) {
    MatFile file = Mat5.newMatFile();
    variables.getFieldNames().forEach(name -> file.addArray(name, variables.get(name)));
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    try (Sink sink = Sinks.wrap(buffer).order(order)) {
      Mat5.newWriter(sink).setDeflateLevel(compressed ? 1 : 0).writeMat(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Contents.written(buffer);
  }

  /** Pairs of a name and a number, text or array. */
  public static Struct struct(Object... fields) {
    Struct struct = Mat5.newStruct();
    for (int i = 0; i < fields.length; i += 2) {
      struct.set((String) fields[i], array(fields[i + 1]));
    }
    return struct;
  }

  /** A struct array with these fields, given element after element. */
  public static Struct structs(List<String> fields, Object... values) {
    Struct struct = Mat5.newStruct(1, values.length / fields.size());
    for (int i = 0; i < values.length; i++) {
      struct.set(fields.get(i % fields.size()), i / fields.size(), array(values[i]));
    }
    return struct;
  }

  public static Cell cell(Object... items) {
    Cell cell = Mat5.newCell(1, items.length);
    for (int i = 0; i < items.length; i++) {
      cell.set(i, array(items[i]));
    }
    return cell;
  }

  /** Holds 0, 1, 2 and so on, the first index running fastest. */
  public static Matrix counting(int... dimensions) {
    Matrix matrix = Mat5.newMatrix(dimensions);
    for (int i = 0; i < matrix.getNumElements(); i++) {
      matrix.setDouble(i, i);
    }
    return matrix;
  }

  /** Two channels of ten samples at 100 Hz, with a stimulus and a boundary. */
  public static Struct eeglab(Object data) {
    return struct(
        "setname",
        Contents.PATIENT,
        "subject",
        Contents.PATIENT,
        "nbchan",
        2,
        "pnts",
        10,
        "trials",
        1,
        "srate",
        100,
        "data",
        data,
        "chanlocs",
        structs(List.of("labels"), "C3", "C4"),
        "event",
        structs(
            List.of("type", "latency", "duration", "position"),
            7,
            2,
            3,
            "left",
            "boundary",
            6.5,
            Double.NaN,
            ""));
  }

  /** Two trials laid out as loaders describe Keirn and Aunon's file. */
  public static Struct keirnAunon() {
    return struct(
        "data",
        cell(
            cell("subject 1", "baseline", "trial 1", counting(7, 30)),
            cell("subject 2", "rotation", "trial 1", counting(7, 30))));
  }

  /** A version 4 file: 16-bit {@code val} of two rows, then {@code fs} and a text {@code unit}. */
  public static byte[] version4() {
    ByteBuffer out = Contents.littleEndian(256);
    version4Header(out, 30, 2, 10, "val");
    IntStream.range(0, 20).forEach(i -> out.putShort((short) -i));
    version4Header(out, 0, 1, 1, "fs").putDouble(360);
    version4Header(out, 51, 1, 2, "unit").put(Contents.latin1("mV"));
    return Contents.written(out);
  }

  private static ByteBuffer version4Header(
      ByteBuffer out, int type, int rows, int columns, String name) {
    out.putInt(type).putInt(rows).putInt(columns).putInt(0).putInt(name.length() + 1);
    return out.put(Contents.latin1(name + "\0"));
  }

  /** A file that {@code version_73.py} wrote. */
  public static byte[] version73(String name) {
    try (InputStream in = MatFiles.class.getResourceAsStream("/matlab/" + name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] floats(int count) {
    ByteBuffer out = Contents.littleEndian(Float.BYTES * count);
    IntStream.range(0, count).forEach(out::putFloat);
    return out.array();
  }

  private static Array array(Object value) {
    if (value instanceof Number number) {
      return Mat5.newScalar(number.doubleValue());
    }
    return value instanceof String text ? Mat5.newString(text) : (Array) value;
  }
}
