package org.eegflow.recordings.internal.edf;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.SampleType;
import org.eegflow.recordings.internal.StartTimes;

/**
 * The header of an EDF or BDF file. The patient and recording fields are never decoded, and no
 * message quotes a field that should have been a number, since it might be a misplaced name.
 *
 * @param records as promised; below 1 if unknown
 * @param start see {@link StartTimes}
 */
record EdfHeader(
    String format,
    SampleType type,
    long records,
    double recordSeconds,
    double start,
    List<Signal> signals) {
  static final int BLOCK = 256;
  static final String ANNOTATIONS = "EDF Annotations";

  /** One signal, whose samples start at byte {@code offset} of each record. */
  record Signal(
      String label,
      String unit,
      double physicalMin,
      double physicalMax,
      double digitalMin,
      double digitalMax,
      int samples,
      long offset) {
    boolean isAnnotations() {
      return label.equalsIgnoreCase(ANNOTATIONS) || label.equalsIgnoreCase("BDF Annotations");
    }
  }

  static EdfHeader read(InputFile file, HeaderText text, List<String> warnings) {
    file.requireHeader(BLOCK);
    ByteBuffer fixed = file.read(0, BLOCK);
    boolean bdf = fixed.get(0) == (byte) 0xff || text.field(fixed, 1, 7).equals("BIOSEMI");
    double count = number(fixed, 252, 4);
    if (!isCount(count) || count == 0) {
      throw new RecordingException(
          file.path(), "the number of signals (header byte 252) is " + HeaderText.show(count));
    }
    int signals = Limits.checkChannels(file.path(), (long) count);
    int headerBytes = BLOCK * (signals + 1);
    file.requireHeader(headerBytes);
    if (number(fixed, 184, 8) != headerBytes) {
      warnings.add("the header misstates its own size; its signals make it " + headerBytes);
    }
    SampleType type = bdf ? SampleType.INT24 : SampleType.INT16;
    String reserved = text.field(fixed, 192, 5);
    String variant = reserved.matches("[EB]DF\\+[CD]") ? reserved.substring(3) : "";
    double records = number(fixed, 236, 8);
    return new EdfHeader(
        (bdf ? "BDF" : "EDF") + variant,
        type,
        isCount(records) ? (long) records : -1,
        number(fixed, 244, 8),
        StartTimes.ofEdf(
            new String(fixed.array(), fixed.arrayOffset() + 168, 16, StandardCharsets.ISO_8859_1)),
        signals(file, signals, type, text));
  }

  private static List<Signal> signals(InputFile file, int count, SampleType type, HeaderText text) {
    ByteBuffer fields = file.read(BLOCK, BLOCK * count);
    List<Signal> signals = new ArrayList<>();
    long offset = 0;
    for (int i = 0; i < count; i++) {
      double samples = number(fields, 216 * count + 8 * i, 8);
      if (!isCount(samples)) {
        throw new RecordingException(
            file.path(),
            "the number of samples in a record of signal %d is %s"
                .formatted(i + 1, HeaderText.show(samples)));
      }
      signals.add(
          new Signal(
              text.field(fields, 16 * i, 16),
              text.field(fields, 96 * count + 8 * i, 8),
              number(fields, 104 * count + 8 * i, 8),
              number(fields, 112 * count + 8 * i, 8),
              number(fields, 120 * count + 8 * i, 8),
              number(fields, 128 * count + 8 * i, 8),
              (int) samples,
              offset));
      offset += Math.round(samples) * type.bytes();
    }
    return signals;
  }

  static double number(ByteBuffer header, int offset, int width) {
    return HeaderText.number(
        new String(
                header.array(), header.arrayOffset() + offset, width, StandardCharsets.ISO_8859_1)
            .trim());
  }

  private static boolean isCount(double value) {
    return value >= 0 && value < 1e8 && value == Math.rint(value);
  }

  long dataStart() {
    return (long) BLOCK * (signals.size() + 1);
  }

  long recordBytes() {
    return signals.stream().mapToLong(Signal::samples).sum() * type.bytes();
  }

  boolean isDiscontinuous() {
    return format.endsWith("+D");
  }
}
