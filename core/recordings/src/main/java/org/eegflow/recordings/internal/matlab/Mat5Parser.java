package org.eegflow.recordings.internal.matlab;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.SampleType;

/**
 * Parses MAT files of versions 5 to 7, by MathWorks' "MAT-File Format". The libraries for it load
 * every array whole and size it by its header; this one streams, so long arrays and wrong sizes use
 * no heap.
 */
final class Mat5Parser {
  static final int HEADER_BYTES = 128;

  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int CELL_CLASS = 1;
  private static final int STRUCT_CLASS = 2;
  private static final int CHAR_CLASS = 4;
  private static final int FIRST_NUMERIC_CLASS = 6;
  private static final int LAST_NUMERIC_CLASS = 15;
  private static final int COMPLEX_FLAG = 0x800;
  private static final Map<Integer, SampleType> NUMBER_TYPES =
      Map.of(
          1,
          SampleType.INT8,
          2,
          SampleType.UINT8,
          3,
          SampleType.INT16,
          4,
          SampleType.UINT16,
          5,
          SampleType.INT32,
          6,
          SampleType.UINT32,
          7,
          SampleType.FLOAT32,
          9,
          SampleType.FLOAT64,
          12,
          SampleType.INT64,
          13,
          SampleType.UINT64);

  /** A data element whose bytes come next; {@code end} is where the one after it starts. */
  private record Tag(int type, long bytes, long end) {}

  private record Header(int arrayClass, boolean complex, int[] dimensions, String name) {}

  /** Picks a file's variables by name and by whether they are cell arrays. */
  interface Wanted {
    boolean test(String name, boolean cell);
  }

  private final InputStream in;
  private final ByteOrder order;
  private final MatSink sink;
  private final byte[] block = new byte[1 << 13];
  private long at;

  private Mat5Parser(InputStream in, ByteOrder order, MatSink sink) {
    this.in = new BufferedInputStream(in);
    this.order = order;
    this.sink = sink;
  }

  static MatValue variables(InputFile file, MatSink sink, Wanted wanted) throws IOException {
    ByteOrder order =
        file.read(HEADER_BYTES - 2, 1).get() == 'I'
            ? ByteOrder.LITTLE_ENDIAN
            : ByteOrder.BIG_ENDIAN;
    Map<String, List<MatValue>> variables = new LinkedHashMap<>();
    long position = HEADER_BYTES;
    while (position + 8 <= file.size()) {
      ByteBuffer tag = file.read(position, 8).order(order);
      int type = tag.getInt();
      long bytes = Integer.toUnsignedLong(tag.getInt());
      if (type != MATRIX && type != COMPRESSED) {
        throw sink.damaged("no variable starts at byte " + position);
      }
      if (position + 8 + bytes > file.size()) {
        throw new RecordingException(
            file.path(),
            "truncated: the variable at byte "
                + position
                + " takes "
                + bytes
                + " bytes, but the file has "
                + file.size());
      }
      InputStream raw =
          Channels.newInputStream(
              file.channel().position(type == MATRIX ? position : position + 8));
      Inflater inflater = new Inflater();
      try {
        new Mat5Parser(
                type == MATRIX ? raw : new InflaterInputStream(raw, inflater, 1 << 14), order, sink)
            .variable(bytes + 8, wanted, variables, type == COMPRESSED);
      } catch (EOFException | ZipException e) {
        throw sink.damaged("the variable at byte " + position + " cannot be unpacked");
      } finally {
        inflater.end();
      }
      position += 8 + bytes;
    }
    return new MatValue.Struct(variables);
  }

  private void variable(
      long packed, Wanted wanted, Map<String, List<MatValue>> variables, boolean compressed)
      throws IOException {
    Tag tag = tag(Long.MAX_VALUE);
    long end = at + tag.bytes();
    if (tag.bytes() == 0) {
      return;
    }
    Header header = header(end);
    if (!header.name().isEmpty()
        && MatSink.isNeeded(header.name())
        && wanted.test(header.name(), header.arrayClass() == CELL_CLASS)) {
      sink.checkUnpacked(tag.bytes(), packed);
      variables.put(header.name(), List.of(content(header, end, 0)));
      if (compressed) {
        // Reaching the end makes the inflater compare its checksum.
        in.readNBytes(block, 0, block.length);
      }
    }
  }

  private MatValue array(long limit, int depth, boolean needed) throws IOException {
    sink.enter(depth);
    Tag tag = tag(limit);
    if (tag.type() != MATRIX) {
      throw sink.damaged("a cell or field holds no array");
    }
    long end = at + tag.bytes();
    MatValue value =
        needed && tag.bytes() > 0 ? content(header(end), end, depth) : MatValue.Cell.EMPTY;
    skipTo(Math.min(tag.end(), limit));
    return value;
  }

  private Header header(long limit) throws IOException {
    ByteBuffer flags = bytes(tag(limit), limit);
    if (flags.remaining() < Integer.BYTES) {
      throw sink.damaged("an array has no flags");
    }
    int arrayClass = flags.getInt(0) & 0xff;
    if (arrayClass > LAST_NUMERIC_CLASS) {
      return new Header(arrayClass, false, new int[] {0, 0}, "");
    }
    ByteBuffer sides = bytes(tag(limit), limit);
    int[] dimensions = new int[sides.remaining() / Integer.BYTES];
    sides.asIntBuffer().get(dimensions);
    if (dimensions.length < 2) {
      throw sink.damaged("an array has fewer than two dimensions");
    }
    String name = StandardCharsets.ISO_8859_1.decode(bytes(tag(limit), limit)).toString();
    return new Header(arrayClass, (flags.getInt(0) & COMPLEX_FLAG) != 0, dimensions, name);
  }

  private MatValue content(Header header, long end, int depth) throws IOException {
    long size = MatValue.size(header.dimensions());
    int arrayClass = header.arrayClass();
    MatValue value = MatValue.Cell.EMPTY;
    if (size > 0 && arrayClass == CELL_CLASS) {
      List<MatValue> items = new ArrayList<>();
      while (items.size() < size) {
        items.add(array(end, depth + 1, true));
      }
      value = new MatValue.Cell(items);
    } else if (size > 0 && arrayClass == STRUCT_CLASS) {
      value = struct(size, end, depth);
    } else if (size > 0 && size <= MatSink.LONGEST_TEXT / 4 && arrayClass == CHAR_CLASS) {
      Tag tag = tag(end);
      value =
          MatValue.Chars.of(
              charset(tag.type()).decode(bytes(tag, end)).toString(), header.dimensions()[0]);
    } else if (size > 0 && arrayClass >= FIRST_NUMERIC_CLASS && !header.complex()) {
      value = numeric(header.dimensions(), end);
    }
    skipTo(end);
    return value;
  }

  private MatValue struct(long size, long end, int depth) throws IOException {
    ByteBuffer width = bytes(tag(end), end);
    int nameBytes = width.remaining() < Integer.BYTES ? 0 : width.getInt();
    String packed = StandardCharsets.ISO_8859_1.decode(bytes(tag(end), end)).toString();
    List<String> names = new ArrayList<>();
    for (int from = 0; nameBytes > 0 && nameBytes <= packed.length() - from; from += nameBytes) {
      names.add(packed.substring(from, from + nameBytes).split("\0", 2)[0]);
    }
    Map<String, List<MatValue>> fields = new LinkedHashMap<>();
    for (long element = 0; element < size && !names.isEmpty(); element++) {
      for (String name : names) {
        fields
            .computeIfAbsent(name, key -> new ArrayList<>())
            .add(array(end, depth + 1, MatSink.isNeeded(name)));
      }
    }
    return new MatValue.Struct(fields);
  }

  /** MATLAB stores numbers in the smallest type that holds them, whatever their class. */
  private MatValue numeric(int[] dimensions, long end) throws IOException {
    Tag tag = tag(end);
    SampleType type = NUMBER_TYPES.get(tag.type());
    if (type == null || tag.bytes() / type.bytes() != MatValue.size(dimensions)) {
      throw sink.damaged(
          "an array of " + Arrays.toString(dimensions) + " numbers has " + tag.bytes() + " bytes");
    }
    int width = type.bytes();
    long position = sink.position();
    double first = Double.NaN;
    for (long left = tag.bytes() / width * width; left > 0; left -= block.length) {
      int count = (int) Math.min(left, block.length);
      read(block, count);
      for (int offset = 0; offset < count; offset += width) {
        if (order == ByteOrder.BIG_ENDIAN) {
          reverse(offset, width);
        }
        double number = type.get(block, offset);
        first = sink.position() == position ? number : first;
        sink.add(number);
      }
    }
    return new MatValue.Numeric(dimensions, position, first);
  }

  private void reverse(int offset, int width) {
    for (int i = 0; i < width / 2; i++) {
      byte kept = block[offset + i];
      block[offset + i] = block[offset + width - 1 - i];
      block[offset + width - 1 - i] = kept;
    }
  }

  private Charset charset(int type) {
    String ending = order == ByteOrder.BIG_ENDIAN ? "BE" : "LE";
    return switch (type) {
      case 3, 4, 17 -> Charset.forName("UTF-16" + ending);
      case 16 -> StandardCharsets.UTF_8;
      case 18 -> Charset.forName("UTF-32" + ending);
      default -> StandardCharsets.ISO_8859_1;
    };
  }

  /** An element of up to four bytes shares one word with its tag. */
  private Tag tag(long limit) throws IOException {
    int word = word();
    boolean small = word >>> 16 != 0;
    long bytes = small ? word >>> 16 : Integer.toUnsignedLong(word());
    if (at + bytes > limit || (small && bytes > 4)) {
      throw sink.damaged("a part of an array is larger than the array");
    }
    return new Tag(word & 0xffff, bytes, at + (small ? 4 : (bytes + 7) / 8 * 8));
  }

  private int word() throws IOException {
    read(block, Integer.BYTES);
    return ByteBuffer.wrap(block).order(order).getInt();
  }

  private ByteBuffer bytes(Tag tag, long limit) throws IOException {
    if (tag.bytes() > MatSink.LONGEST_TEXT) {
      throw sink.damaged("a name or list of dimensions takes " + tag.bytes() + " bytes");
    }
    byte[] bytes = new byte[(int) tag.bytes()];
    read(bytes, bytes.length);
    skipTo(Math.min(tag.end(), limit));
    return ByteBuffer.wrap(bytes).order(order);
  }

  private void read(byte[] into, int count) throws IOException {
    if (in.readNBytes(into, 0, count) < count) {
      throw new EOFException();
    }
    at += count;
  }

  private void skipTo(long position) throws IOException {
    if (position > at) {
      in.skipNBytes(position - at);
      at = position;
    }
  }
}
