package org.eegflow.recordings.internal.egi;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.FileNames;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.XmlElement;

/** The events of an MFF folder: those of every track, and a segmented file's categories. */
final class MffEvents {
  /** Its label and keys describe the subject. */
  private static final String SESSION = "SESS";

  private final Path folder;
  private final MffEpochs epochs;
  private final int rate;
  private final List<Event> events = new ArrayList<>();

  MffEvents(Path folder, MffEpochs epochs, int rate) {
    this.folder = folder;
    this.epochs = epochs;
    this.rate = rate;
  }

  List<Event> read() {
    Path info = folder.resolve("info.xml");
    for (Path track : FileNames.children(folder)) {
      if (FileNames.name(track).matches("(?is)Events.*\\.xml")) {
        List<XmlElement> stated = XmlElement.all(info, "recordTime");
        Instant start = time(info, stated.isEmpty() ? "" : stated.get(0).text(), "recordTime");
        XmlElement.forEach(track, "event", event -> addEvent(track, start, event));
      }
    }
    List<Event> merged = merged();
    Path categories = folder.resolve("categories.xml");
    if (Files.exists(categories)) {
      XmlElement.forEach(categories, "cat", category -> addCategory(categories, category, merged));
    }
    return merged;
  }

  private void addEvent(Path track, Instant start, XmlElement event) {
    Duration since =
        Duration.between(start, time(track, event.textOf("beginTime"), "an event's beginTime"));
    double duration = epochs.seconds(event.numberOf("duration"));
    String code = event.textOf("code");
    String label = event.textOf("label");
    Map<String, String> attributes = new HashMap<>();
    if (!code.equals(SESSION)) {
      for (XmlElement key : event.below("keys", "key")) {
        // Keys with text may hold anything that the operator typed.
        if (Double.isFinite(key.numberOf("data"))) {
          attributes.put(key.textOf("keyCode"), key.textOf("data"));
        }
      }
      if (!code.isEmpty() && !label.isEmpty() && !label.equals(code)) {
        attributes.put("label", label);
      }
    }
    events.add(
        new Event(
            onset(since.toSeconds() + since.toNanosPart() / 1e9),
            duration > 0 && duration <= Limits.DURATION ? duration : 0,
            code.isEmpty() ? label : code,
            attributes));
    Limits.checkEvents(track, events.size());
  }

  private void addCategory(Path file, XmlElement category, List<Event> into) {
    for (XmlElement segment : category.below("segments", "seg")) {
      double onset = onset(epochs.seconds(segment.numberOf("evtBegin")));
      if (!Double.isFinite(onset)) {
        throw new RecordingException(file, "a segment has no readable evtBegin");
      }
      String status = segment.attributes().get("status");
      into.add(
          new Event(
              onset,
              0,
              category.textOf("name"),
              status == null ? Map.of() : Map.of("status", status)));
      Limits.checkEvents(file, into.size());
    }
  }

  /** The time of the sample during which something happened. */
  private double onset(double sinceStart) {
    return Math.floor((sinceStart - epochs.origin()) * rate + 1e-4) / rate;
  }

  /** Events of one code on the same or successive samples are one, as they are in a raw export. */
  private List<Event> merged() {
    record Run(int index, double lastOnset, int count) {}
    events.sort(Comparator.comparingDouble(Event::onset));
    List<Event> merged = new ArrayList<>();
    Map<String, Run> runs = new HashMap<>();
    for (Event event : events) {
      Run run = runs.get(event.text());
      if (run == null || (event.onset() - run.lastOnset()) * rate > 1.5) {
        runs.put(event.text(), new Run(merged.size(), event.onset(), 1));
        merged.add(event);
        continue;
      }
      Event first = merged.get(run.index());
      Map<String, String> attributes = new HashMap<>(first.attributes());
      attributes.put("merged", Integer.toString(run.count() + 1));
      double duration =
          Math.max(first.duration(), event.onset() + event.duration() - first.onset());
      merged.set(run.index(), new Event(first.onset(), duration, first.text(), attributes));
      runs.put(event.text(), new Run(run.index(), event.onset(), run.count() + 1));
    }
    return merged;
  }

  private static Instant time(Path file, String text, String what) {
    try {
      // Some writers leave the colon out of the offset.
      return OffsetDateTime.parse(text.replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2")).toInstant();
    } catch (DateTimeParseException e) {
      // The cause would carry the date into a log.
      throw new RecordingException(file, what + " is missing or not a time with an offset");
    }
  }
}
