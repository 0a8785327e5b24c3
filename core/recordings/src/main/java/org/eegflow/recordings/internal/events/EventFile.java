package org.eegflow.recordings.internal.events;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.Recordings;
import org.eegflow.recordings.internal.Formats;
import org.eegflow.recordings.internal.OpenRecording;
import org.eegflow.recordings.internal.StartTimes;
import org.eegflow.recordings.internal.sidecar.JsonSidecar;
import org.eegflow.recordings.internal.table.TextDecoding;
import org.eegflow.recordings.internal.table.UserText;

/** Reads the events that another file gives a recording, whatever kind of file it is. */
public final class EventFile {
  private final Path recording;
  private final RecordingTimes times;
  private final ReadOptions options;
  private final Consumer<String> warnings;

  public EventFile(
      Path recording, RecordingTimes times, ReadOptions options, Consumer<String> warnings) {
    this.recording = recording;
    this.times = times;
    this.options = options;
    this.warnings = warnings;
  }

  public List<Event> read(Path file) {
    // The header of a short EDF+ file is nearly all text.
    String head = Formats.hasSignature(file) ? null : TextDecoding.head(file);
    List<Event> events;
    String hint = "";
    if (head == null) {
      events = ofRecording(file);
    } else if (NsrrXml.recognizes(head)) {
      events = NsrrXml.read(file);
    } else if (ChbSummary.recognizes(head)) {
      events = new ChbSummary(file).seizures(recording, warnings);
    } else {
      boolean described = options.find("events").isEmpty();
      events =
          EventTable.read(
              file,
              times,
              JsonSidecar.ofEvents(described ? recording : file, warnings),
              options,
              warnings);
      hint = "; onsets are in seconds unless the heading says 'onset (ms)'";
    }
    warnOf(
        file,
        events,
        event -> event.onset() > times.end(),
        "start after the recording's " + UserText.number(times.end()) + " s" + hint);
    warnOf(
        file,
        events,
        event -> event.onset() + event.duration() < -1e-6,
        "end before the recording starts");
    return events;
  }

  private void warnOf(Path file, List<Event> events, Predicate<Event> odd, String problem) {
    long count = events.stream().filter(odd).count();
    if (count > 0) {
      warnings.accept(file + ": " + count + " of " + events.size() + " events " + problem);
    }
  }

  /** Such a file, a hypnogram for one, counts from its own start. */
  private List<Event> ofRecording(Path file) {
    ReadOptions own =
        options
            .find("encoding")
            .map(name -> ReadOptions.NONE.with("encoding", name))
            .orElse(ReadOptions.NONE);
    try (Recording annotations = Recordings.open(file, own)) {
      double shift = shift(file, OpenRecording.startOf(annotations), annotations.events());
      return annotations.events().stream()
          .map(
              event ->
                  new Event(
                      event.onset() + shift, event.duration(), event.text(), event.attributes()))
          .toList();
    }
  }

  private double shift(Path file, double start, List<Event> events) {
    double shift = RecordingTimes.rounded(start - times.start());
    if (Double.isNaN(shift) || shift == 0 || events.isEmpty()) {
      return 0;
    }
    if (overlap(events, shift)) {
      return shift;
    }
    // Anonymising changes the date of one file, or its date and time.
    boolean withheld = start == StartTimes.WITHHELD || times.start() == StartTimes.WITHHELD;
    boolean byTime = !withheld && overlap(events, times.untilTimeOfDay(start));
    warnings.accept(
        file
            + ": by its start, no event falls in the recording, so "
            + (byTime ? "only the time of day is used" : "both are taken to start together")
            + "; check that the files belong together");
    return byTime ? times.untilTimeOfDay(start) : 0;
  }

  private boolean overlap(List<Event> events, double shift) {
    return events.stream()
        .anyMatch(
            event ->
                event.onset() + shift <= times.end()
                    && event.onset() + event.duration() + shift >= 0);
  }
}
