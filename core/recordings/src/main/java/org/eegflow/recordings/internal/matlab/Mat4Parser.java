package org.eegflow.recordings.internal.matlab;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import java.util.regex.Pattern;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.ReadAhead;
import org.eegflow.recordings.internal.SampleType;
import org.eegflow.recordings.internal.table.UserText;
import org.jspecify.annotations.Nullable;

/**
 * Parses little-endian MAT files of version 4, which PhysioNet's tools still write. Each variable
 * is a type, its rows and columns, a flag for complex numbers, a name and the values.
 */
final class Mat4Parser {
  private static final int HEADER_BYTES = 20;
  private static final int LONGEST_NAME = 64;
  private static final int TEXT = 1;
  private static final int SPARSE = 2;
  private static final Pattern NAME = Pattern.compile("[A-Za-z]\\w*\0");
  private static final List<SampleType> TYPES =
      List.of(
          SampleType.FLOAT64,
          SampleType.FLOAT32,
          SampleType.INT32,
          SampleType.INT16,
          SampleType.UINT16,
          SampleType.UINT8);

  private record Header(SampleType type, int kind, int[] dimensions, boolean complex, String name) {
    /** Null if no variable starts with these bytes. */
    static @Nullable Header of(byte[] start) {
      if (start.length < HEADER_BYTES) {
        return null;
      }
      IntBuffer words = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
      int type = words.get(0);
      int nameBytes = words.get(4);
      if (type < 0
          || type / 10 >= TYPES.size()
          || type % 10 > SPARSE
          || words.get(1) < 0
          || words.get(2) < 0
          || words.get(3) >>> 1 != 0
          || nameBytes < 0
          || nameBytes > Math.min(LONGEST_NAME, start.length - HEADER_BYTES)) {
        return null;
      }
      String name = new String(start, HEADER_BYTES, nameBytes, StandardCharsets.ISO_8859_1);
      return NAME.matcher(name).matches()
          ? new Header(
              TYPES.get(type / 10),
              type % 10,
              new int[] {words.get(1), words.get(2)},
              words.get(3) == 1,
              name.substring(0, nameBytes - 1))
          : null;
    }
  }

  private Mat4Parser() {}

  static boolean recognizes(byte[] head) {
    return Header.of(head) != null;
  }

  static MatValue variables(InputFile file, MatSink sink, Mat5Parser.Wanted wanted)
      throws IOException {
    Map<String, List<MatValue>> variables = new LinkedHashMap<>();
    long position = 0;
    while (position < file.size()) {
      sink.enter(0);
      Header header =
          Header.of(
              file.read(
                      position, (int) Math.min(file.size() - position, HEADER_BYTES + LONGEST_NAME))
                  .array());
      if (header == null) {
        throw sink.damaged("no variable starts at byte " + position);
      }
      position += HEADER_BYTES + header.name().length() + 1;
      int width = header.type().bytes() * (header.complex() ? 2 : 1);
      long size = MatValue.size(header.dimensions());
      if (size > (file.size() - position) / width) {
        throw new RecordingException(
            file.path(),
            "truncated: the file ends inside the variable " + UserText.quote(header.name()));
      }
      if (size > 0
          && !header.complex()
          && header.kind() != SPARSE
          && wanted.test(header.name(), false)) {
        variables.put(header.name(), List.of(value(file, position, header, sink)));
      }
      position += size * width;
    }
    return new MatValue.Struct(variables);
  }

  private static MatValue value(InputFile file, long start, Header header, MatSink sink)
      throws IOException {
    ReadAhead ahead = new ReadAhead(file, 1 << 16);
    int width = header.type().bytes();
    byte[] one = new byte[width];
    LongToDoubleFunction numbers =
        index -> {
          ahead.at(start + index * width, width).get(one);
          return header.type().get(one, 0);
        };
    long size = MatValue.size(header.dimensions());
    if (header.kind() == TEXT) {
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < size && size <= MatSink.LONGEST_TEXT; i++) {
        text.append((char) numbers.applyAsDouble(i));
      }
      return MatValue.Chars.of(text.toString(), header.dimensions()[0]);
    }
    MatValue matrix =
        new MatValue.Numeric(header.dimensions(), sink.position(), numbers.applyAsDouble(0));
    for (long i = 0; i < size; i++) {
      sink.add(numbers.applyAsDouble(i));
    }
    return matrix;
  }
}
