package org.eegflow.recordings.internal.events;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.Companions;
import org.eegflow.recordings.internal.FileNames;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.table.NumberParser;
import org.eegflow.recordings.internal.table.TextDecoding;
import org.eegflow.recordings.internal.table.UserText;

/** The summary of a case of the CHB-MIT set: each file's name, then the times of its seizures. */
final class ChbSummary {
  private static final Pattern SIGNATURE =
      Pattern.compile("(?im)^\\W{0,4}(Channels in EDF Files|Number of Seizures in File)");
  private static final Pattern NAME = Pattern.compile("(?i)File\\s+Name\\s*:\\s*(.+)");
  private static final Pattern COUNT =
      Pattern.compile("(?i)Number\\s+of\\s+Seizures\\s+in\\s+File\\s*:\\s*(\\d{1,6})");
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)Seizure(?:\\s+\\d+)?\\s+(Start|End)\\s+Time\\s*:\\s*(.*?)(?:\\s?s|\\s?sec(?:ond)?s?)?");
  private static final int LONGEST_LINE = 500;

  private final Path file;
  private final List<String> lines;

  ChbSummary(Path file) {
    this.file = file;
    lines =
        TextDecoding.read(file, unused -> {})
            .lines()
            .map(line -> line.length() > LONGEST_LINE ? "" : UserText.tidy(line))
            .toList();
  }

  static boolean recognizes(String head) {
    return SIGNATURE.matcher(head).find();
  }

  List<Event> seizures(Path recording, Consumer<String> warnings) {
    int first = 0;
    while (first < lines.size() && !names(lines.get(first), recording)) {
      first++;
    }
    if (first == lines.size()) {
      // One case lists only its files with seizures.
      warnings.accept(
          file + ": does not list " + FileNames.name(recording) + ", so it gives no seizures");
      return List.of();
    }
    List<Double> times = new ArrayList<>();
    int promised = -1;
    for (int i = first + 1; i < lines.size() && !NAME.matcher(lines.get(i)).matches(); i++) {
      Matcher count = COUNT.matcher(lines.get(i));
      if (count.matches()) {
        promised = Integer.parseInt(count.group(1));
      } else if (lines.get(i).regionMatches(true, 0, "Seizure", 0, "Seizure".length())) {
        times.add(time(i, times));
      }
    }
    if (times.size() != 2 * promised) {
      throw new RecordingException(
          file,
          "line "
              + (first + 1)
              + ": the Number of Seizures in File is missing, or does not fit the "
              + times.size()
              + " start and end times below it");
    }
    Limits.checkEvents(file, promised);
    return IntStream.range(0, promised)
        .mapToObj(
            i -> new Event(times.get(2 * i), times.get(2 * i + 1) - times.get(2 * i), "seizure"))
        .toList();
  }

  private static boolean names(String line, Path recording) {
    Matcher name = NAME.matcher(line);
    return name.matches()
        && name.group(1)
            .replaceFirst("(?i)\\.edf$", "")
            .equalsIgnoreCase(Companions.baseName(recording));
  }

  private double time(int line, List<Double> before) {
    Matcher time = TIME.matcher(lines.get(line));
    boolean start = before.size() % 2 == 0;
    double seconds =
        time.matches() && time.group(1).equalsIgnoreCase("start") == start
            ? NumberParser.single(time.group(2).strip())
            : Double.NaN;
    if (!(seconds >= (start ? 0 : before.get(before.size() - 1)))) {
      throw new RecordingException(
          file,
          "line "
              + (line + 1)
              + ": expected "
              + (start ? "a seizure's start time" : "an end time after the start")
              + ", in seconds");
    }
    return seconds;
  }
}
