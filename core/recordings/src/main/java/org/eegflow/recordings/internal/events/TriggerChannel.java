package org.eegflow.recordings.internal.events;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Chunk;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.SampleReader;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.table.UserText;

/** Turns the samples of a channel of trigger codes into events. Feed it every sample in order. */
public final class TriggerChannel {
  /** A code that is scaled to the digital range and back is off by less than this. */
  private static final double ROUNDING = 0.05;

  /** Triggers are pulses, so the level between them holds for most of the time. */
  private static final double IDLE_SHARE = 0.75;

  private record Change(double onset, double code) {}

  private final List<Change> changes = new ArrayList<>();
  private double first = Double.NaN;
  private double previous = Double.NaN;
  private long samples;
  private long samplesAtFirst;
  private long changeCount;

  /** Receives a channel's samples. */
  public interface SampleSink {
    /** The index counts over all segments; the time is in seconds from the first sample. */
    void accept(long index, double time, float value);
  }

  /** Passes on every sample of the reader's first channel, and closes the reader. */
  public static void scan(
      SampleReader reader, double rate, List<Segment> segments, SampleSink sink) {
    try (reader) {
      int segment = 0;
      long index = 0;
      long segmentStart = 0;
      for (Chunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
        if (chunk.segment() != segment) {
          segment = chunk.segment();
          segmentStart = index;
        }
        for (float value : chunk.samples()[0]) {
          sink.accept(index, segments.get(segment).start() + (index - segmentStart) / rate, value);
          index++;
        }
      }
    }
  }

  /** The events in the channel that the user named. */
  public static List<Event> read(Path file, Recording recording, int index) {
    Channel channel = recording.channels().get(index);
    TriggerChannel triggers = new TriggerChannel();
    scan(
        recording.read(new int[] {index}),
        channel.rate(),
        recording.segments(),
        (at, time, value) -> triggers.add(time, value));
    if (triggers.overflows() || triggers.changeCount > Math.max(100, triggers.samples / 2)) {
      throw new RecordingException(
          file,
          "the channel "
              + UserText.quote(channel.name())
              + " changes "
              + triggers.changeCount
              + " times, so it is a signal and holds no trigger codes for --event-column");
    }
    return triggers.events(Double.NaN);
  }

  public void add(double time, double value) {
    if (Double.isNaN(value)) {
      return;
    }
    double code = Math.abs(value - Math.rint(value)) < ROUNDING ? Math.rint(value) : value;
    if (samples++ == 0) {
      first = code;
    } else if (code != previous) {
      changeCount++;
      if (code != 0 && !overflows()) {
        changes.add(new Change(time, code));
      }
    }
    samplesAtFirst += code == first ? 1 : 0;
    previous = code;
  }

  /** Whether there are more events than the limit. */
  public boolean overflows() {
    return changes.size() > Limits.EVENTS;
  }

  /**
   * An event at each change, except to an idle level: 0, the given one (or NaN), and the first
   * sample's if the channel stays there for most of the time.
   */
  public List<Event> events(double idle) {
    double usual = samplesAtFirst >= IDLE_SHARE * samples ? first : Double.NaN;
    return changes.stream()
        .filter(change -> change.code() != idle && change.code() != usual)
        .map(change -> new Event(change.onset(), 0, text(change.code())))
        .toList();
  }

  private static String text(double code) {
    return code == Math.rint(code) ? Long.toString((long) code) : UserText.number(code);
  }
}
