package org.eegflow.cli.internal.files;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegflow.host.internal.command.Console;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.Segment;

/** The output of {@code inspect} for people. */
final class InspectText {
  /** Few enough to answer at once, however long the recording is. */
  private static final long MAX_VALUES = 20_000_000;

  private static final int MAX_ROWS = 30;
  private static final int MAX_CELL = 48;

  private InspectText() {}

  static void write(Path file, Recording recording, PrintWriter out) {
    List<ChannelSummary> summaries = ChannelSummary.of(recording, MAX_VALUES);
    double seconds = recording.segments().stream().mapToDouble(Segment::duration).sum();
    out.println(Console.printable(file.toString()));
    out.println(
        String.join(
            ", ",
            recording.format(),
            counted(summaries.size(), "channel"),
            seconds > 0 ? duration(seconds) : "no samples",
            counted(recording.events().size(), "event")));
    recording.mainsFrequency().ifPresent(hertz -> out.println("Mains: " + number(hertz) + " Hz"));
    recording.reference().ifPresent(text -> out.println("Reference: " + Console.printable(text)));
    if (!summaries.isEmpty()) {
      writeChannels(recording.channels(), summaries, out);
    }
    if (!recording.events().isEmpty()) {
      writeEvents(recording.events(), out);
    }
    if (recording.segments().size() > 1) {
      List<List<String>> rows = new ArrayList<>();
      for (Segment segment : recording.segments()) {
        rows.add(
            List.of("" + (rows.size() + 1), number(segment.start()), number(segment.duration())));
      }
      writeShortened(List.of("Segment", "Start (s)", "Duration (s)"), rows, out);
    }
  }

  private static void writeChannels(
      List<Channel> channels, List<ChannelSummary> summaries, PrintWriter out) {
    List<List<String>> rows = new ArrayList<>();
    double summarised = 0;
    for (int i = 0; i < channels.size(); i++) {
      Channel channel = channels.get(i);
      ChannelSummary summary = summaries.get(i);
      if (summary.seen() < channel.samples()) {
        summarised = summary.seen() / channel.rate();
      }
      String notes =
          (channel.type().isEmpty() ? "" : channel.type() + " ")
              + (channel.bad() ? "bad " : "")
              + (summary.deviation() == 0 ? "flat " : "")
              + (summary.missing() > 0 ? summary.missing() + " missing" : "");
      rows.add(
          List.of(
              channel.name(),
              channel.unit().isEmpty() ? "?" : channel.unit(),
              number(channel.rate()),
              Long.toString(channel.samples()),
              statistic(summary.mean()),
              statistic(summary.deviation()),
              notes.strip()));
    }
    writeTable(List.of("Channel", "Unit", "Rate (Hz)", "Samples", "Mean", "Std", ""), rows, out);
    if (summarised > 0) {
      out.println("Mean and std are of the first " + duration(summarised) + "; --json reads all.");
    }
  }

  private static void writeEvents(List<Event> events, PrintWriter out) {
    Map<String, List<Event>> byText =
        events.stream()
            .collect(Collectors.groupingBy(Event::text, LinkedHashMap::new, Collectors.toList()));
    List<List<String>> rows = new ArrayList<>();
    byText.forEach(
        (text, alike) ->
            rows.add(
                List.of(
                    text,
                    Integer.toString(alike.size()),
                    number(alike.get(0).onset()),
                    number(alike.get(alike.size() - 1).onset()),
                    number(alike.stream().mapToDouble(Event::duration).average().orElse(0)))));
    writeShortened(
        List.of("Event", "Count", "First (s)", "Last (s)", "Mean duration (s)"), rows, out);
  }

  private static void writeShortened(List<String> head, List<List<String>> rows, PrintWriter out) {
    writeTable(head, rows.subList(0, Math.min(rows.size(), MAX_ROWS)), out);
    if (rows.size() > MAX_ROWS) {
      out.println("... and " + (rows.size() - MAX_ROWS) + " more; --json lists all.");
    }
  }

  /** The first column is aligned left and the others right. */
  private static void writeTable(List<String> head, List<List<String>> rows, PrintWriter out) {
    List<List<String>> lines =
        Stream.concat(Stream.of(head), rows.stream())
            .map(row -> row.stream().map(InspectText::cell).toList())
            .toList();
    int[] widths = new int[head.size()];
    for (List<String> line : lines) {
      Arrays.setAll(widths, column -> Math.max(widths[column], line.get(column).length()));
    }
    out.println();
    for (List<String> line : lines) {
      StringBuilder text = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String padding = " ".repeat(widths[column] - line.get(column).length());
        text.append(column == 0 ? line.get(0) + padding : "  " + padding + line.get(column));
      }
      out.println(text.toString().stripTrailing());
    }
  }

  private static String cell(String text) {
    return Console.printable(
        text.length() > MAX_CELL ? text.substring(0, MAX_CELL - 3) + "..." : text);
  }

  private static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String duration(double seconds) {
    long minutes = (long) seconds / 60;
    if (minutes < 2) {
      return number(seconds) + " s";
    }
    return minutes < 120
        ? minutes + " min " + (long) seconds % 60 + " s"
        : minutes / 60 + " h " + minutes % 60 + " min";
  }

  private static String number(double value) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    return BigDecimal.valueOf(value)
        .setScale(3, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  private static String statistic(double value) {
    boolean tiny = value != 0 && Math.abs(value) < 0.005;
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, tiny ? "%.1e" : "%.2f", value);
  }
}
