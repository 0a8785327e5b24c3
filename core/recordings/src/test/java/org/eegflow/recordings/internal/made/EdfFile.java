package org.eegflow.recordings.internal.made;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Makes EDF and BDF files field by field from the specification, apart from the product's writer.
 */
public final class EdfFile {
  private record Signal(
      String label, String unit, List<String> ranges, int samples, IntUnaryOperator value) {}

  private final boolean bdf;
  private final List<Signal> signals = new ArrayList<>();
  private List<String> annotations = List.of();
  private String variant = "";
  private String seconds = "1";
  private String start = "02.03.2410.20.30";

  public EdfFile(boolean bdf) {
    this.bdf = bdf;
  }

  /** A signal whose physical values are its stored ones, given by sample index. */
  public EdfFile signal(String label, String unit, int samples, IntUnaryOperator value) {
    return signal(label, unit, List.of("-1000", "1000", "-1000", "1000"), samples, value);
  }

  /** The ranges are the physical minimum and maximum, then the digital ones. */
  public EdfFile signal(
      String label, String unit, List<String> ranges, int samples, IntUnaryOperator value) {
    signals.add(new Signal(label, unit, ranges, samples, value));
    return this;
  }

  /** Each record's annotations, with | for byte 20, ~ for 21 and ; for 0. */
  public EdfFile annotations(String variant, String... records) {
    this.variant = variant;
    annotations = List.of(records);
    return signal((bdf ? "BDF" : "EDF") + " Annotations", "", 40, i -> 0);
  }

  /** As the header has it: dd.mm.yyhh.mm.ss. */
  public EdfFile start(String start) {
    this.start = start;
    return this;
  }

  public EdfFile recordSeconds(String seconds) {
    this.seconds = seconds;
    return this;
  }

  public byte[] bytes(int records) {
    return bytes(records, records);
  }

  public byte[] bytes(int records, int promised) {
    StringBuilder header =
        new StringBuilder(
            "%-8s%-80s%-80s%s%-8d%-44s%-8d%-8s%-4d"
                .formatted(
                    bdf ? "\u00ffBIOSEMI" : "0",
                    Contents.PATIENT + " Müller",
                    "Startdate 02-MAR-2024 " + Contents.PATIENT,
                    start,
                    256 * (signals.size() + 1),
                    variant,
                    promised,
                    seconds,
                    signals.size()));
    signals.forEach(signal -> header.append("%-16s".formatted(signal.label())));
    header.append(" ".repeat(80 * signals.size()));
    signals.forEach(signal -> header.append("%-8s".formatted(signal.unit())));
    for (int field = 0; field < 4; field++) {
      for (Signal signal : signals) {
        header.append("%-8s".formatted(signal.ranges().get(field)));
      }
    }
    header.append(" ".repeat(80 * signals.size()));
    signals.forEach(signal -> header.append("%-8d".formatted(signal.samples())));
    header.append(" ".repeat(32 * signals.size()));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(Contents.latin1(header.toString()));
    for (int record = 0; record < records; record++) {
      for (Signal signal : signals) {
        out.writeBytes(run(signal, record));
      }
    }
    return out.toByteArray();
  }

  private byte[] run(Signal signal, int record) {
    int width = bdf ? 3 : 2;
    byte[] bytes = new byte[signal.samples() * width];
    if (signal.label().endsWith("Annotations")) {
      String text =
          annotations
              .get(record)
              .replace('|', (char) 20)
              .replace('~', (char) 21)
              .replace(';', '\0');
      return Arrays.copyOf(Contents.latin1(text), bytes.length);
    }
    for (int at = 0; at < bytes.length; at++) {
      int value = signal.value().applyAsInt(record * signal.samples() + at / width);
      bytes[at] = (byte) (value >> (8 * (at % width)));
    }
    return bytes;
  }
}
