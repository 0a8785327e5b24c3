package org.eegflow.recordings.internal.edf;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.eegflow.recordings.Event;

/** The text of an EDF+ file: its header, and the annotations of each record. */
final class EdfLayoutWriter {
  private static final String END = Character.toString(Annotations.END_OF_TEXT);
  private static final int START_TIME_BYTES = 24;

  private final List<EdfWriter.Signal> signals;
  private final RecordPlan plan;
  private final Deque<byte[]> lists = new ArrayDeque<>();
  private final int annotationBytes;

  EdfLayoutWriter(List<EdfWriter.Signal> signals, RecordPlan plan, List<Event> events) {
    this.signals = signals;
    this.plan = plan;
    events.stream()
        .sorted(Comparator.comparingDouble(Event::onset))
        .forEach(event -> lists.add(list(event)));
    // Room for the mean bytes a record plus the longest list ensures that all events fit.
    long share = lists.stream().mapToLong(list -> list.length).sum() / Math.max(1, plan.records());
    int longest = lists.stream().mapToInt(list -> list.length).max().orElse(0);
    annotationBytes = Math.toIntExact((START_TIME_BYTES + share + longest + 2) / 2 * 2);
  }

  byte[] header() {
    int count = signals.size() + 1;
    boolean gaps = plan.runs().size() > 1;
    StringBuilder header =
        new StringBuilder()
            .append(field("0", 8))
            .append(field("X X X X", 80))
            .append(field("Startdate X X X eegflow", 80))
            .append("01.01.8500.00.00")
            .append(field(EdfHeader.BLOCK * (count + 1), 8))
            .append(field(gaps ? "EDF+D" : "EDF+C", 44))
            .append(field(plan.records(), 8))
            .append(field(plan.seconds().toPlainString(), 8))
            .append(field(count, 4));
    column(header, 16, EdfWriter.Signal::name, EdfHeader.ANNOTATIONS);
    column(header, 80, signal -> "", "");
    column(header, 8, EdfWriter.Signal::unit, "");
    column(header, 8, signal -> decimal(BigDecimal.valueOf(signal.min())), -1);
    column(header, 8, signal -> decimal(BigDecimal.valueOf(signal.max())), 1);
    column(header, 8, signal -> Short.MIN_VALUE, Short.MIN_VALUE);
    column(header, 8, signal -> Short.MAX_VALUE, Short.MAX_VALUE);
    column(header, 80, signal -> "", "");
    column(header, 8, signal -> plan.samples(), annotationBytes / 2);
    column(header, 32, signal -> "", "");
    return header.toString().getBytes(StandardCharsets.US_ASCII);
  }

  /** The next record's start time, and as many of the remaining events as fit. */
  byte[] annotations(BigDecimal start) {
    ByteBuffer bytes = ByteBuffer.allocate(annotationBytes);
    bytes.put(("+" + decimal(start) + END + END + "\0").getBytes(StandardCharsets.US_ASCII));
    while (!lists.isEmpty() && lists.getFirst().length <= bytes.remaining()) {
      bytes.put(lists.removeFirst());
    }
    return bytes.array();
  }

  private void column(
      StringBuilder header,
      int width,
      Function<EdfWriter.Signal, Object> value,
      Object ofAnnotations) {
    signals.forEach(signal -> header.append(field(value.apply(signal), width)));
    header.append(field(ofAnnotations, width));
  }

  private static byte[] list(Event event) {
    String onset = decimal(BigDecimal.valueOf(event.onset()));
    String duration =
        event.duration() > 0
            ? Character.toString(Annotations.DURATION)
                + decimal(BigDecimal.valueOf(event.duration()))
            : "";
    String text = event.text().replaceAll("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f]", " ");
    return ((onset.startsWith("-") ? "" : "+") + onset + duration + END + text + END + "\0")
        .getBytes(StandardCharsets.UTF_8);
  }

  private static String decimal(BigDecimal value) {
    return value.setScale(9, RoundingMode.HALF_UP).stripTrailingZeros().toPlainString();
  }

  /** Header fields hold printable ASCII only. */
  private static String field(Object value, int width) {
    String ascii =
        Normalizer.normalize(value.toString().replaceAll("[µμ]", "u"), Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^ -~]", "_");
    return (ascii + " ".repeat(width)).substring(0, width);
  }
}
