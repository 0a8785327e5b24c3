package org.eegflow.recordings.internal.fif;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.SampleType;

/**
 * One value of a FIF file, big-endian, read when it is asked for.
 *
 * @param position of its data
 */
record FifTag(InputFile file, int kind, int type, long position, int size) {
  static final int HEADER_BYTES = 16;

  static final int BLOCK_START = 104;
  static final int BLOCK_END = 105;
  static final int REFERENCE_ROLE = 115;
  static final int REFERENCE_NAME = 118;
  static final int RATE = 201;
  static final int CHANNEL = 203;
  static final int DATE = 204;
  static final int DESCRIPTION = 206;
  static final int FIRST_SAMPLE = 208;
  static final int BAD_SCAN_NUMBERS = 220;
  static final int LONG_NAME = 258;
  static final int BUFFER = 300;
  static final int SKIPPED_BUFFERS = 301;
  static final int EPOCHS = 302;
  static final int SKIPPED_SAMPLES = 303;
  static final int NAMES = 3507;
  static final int EVENTS = 3561;
  static final int ONSETS = 3568;
  static final int ENDS = 3569;

  private static final int STRING = 10;
  private static final Map<Integer, SampleType> NUMBERS =
      Map.of(
          2, SampleType.INT16,
          3, SampleType.INT32,
          4, SampleType.FLOAT32,
          5, SampleType.FLOAT64,
          16, SampleType.INT16);

  /** The type of its numbers, in a matrix too. */
  SampleType numberType() {
    SampleType numbers = NUMBERS.get(type & 0xffff);
    if (numbers == null) {
      throw damaged("does not hold real numbers (its type is " + (type & 0xffff) + ")");
    }
    return numbers;
  }

  ByteBuffer bytes() {
    if (size > 4 * Limits.LINE_LENGTH) {
      throw damaged("is too large");
    }
    return file.read(position, size).order(ByteOrder.BIG_ENDIAN);
  }

  double[] numbers() {
    SampleType numbers = numberType();
    Limits.checkEvents(file.path(), size / numbers.bytes() / 3);
    ByteBuffer bytes = bytes();
    double[] values = new double[size / numbers.bytes()];
    Arrays.setAll(
        values,
        i ->
            switch (numbers) {
              case INT16 -> bytes.getShort();
              case INT32 -> bytes.getInt();
              case FLOAT32 -> bytes.getFloat();
              default -> bytes.getDouble();
            });
    return values;
  }

  double number() {
    double[] values = numbers();
    if (values.length == 0 || !Double.isFinite(values[0])) {
      throw damaged("holds no number");
    }
    return values[0];
  }

  String text(HeaderText decoder) {
    if (type != STRING) {
      throw damaged("holds no text");
    }
    ByteBuffer bytes = bytes();
    return decoder.field(bytes, 0, size);
  }

  /** A list that MNE joined with colons. */
  List<String> names(HeaderText decoder) {
    return Arrays.stream(text(decoder).split(":", Limits.EVENTS + 1))
        .map(name -> name.replace("{COLON}", ":"))
        .toList();
  }

  RecordingException damaged(String problem) {
    return new RecordingException(
        file.path(),
        "the FIF tag " + kind + " at byte " + (position - HEADER_BYTES) + " " + problem);
  }
}
