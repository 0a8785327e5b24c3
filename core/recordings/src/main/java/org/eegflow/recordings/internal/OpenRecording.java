package org.eegflow.recordings.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.SampleReader;
import org.eegflow.recordings.Segment;

/** A recording whose header has been read. Events are sorted by onset; ties keep their order. */
public record OpenRecording(
    String format,
    List<Channel> channels,
    List<Event> events,
    List<Segment> segments,
    List<String> warnings,
    Function<int[], SampleReader> readers,
    Runnable closer)
    implements Recording {
  public OpenRecording {
    channels = List.copyOf(channels);
    events = events.stream().sorted(Comparator.comparingDouble(Event::onset)).toList();
    segments = List.copyOf(segments);
    warnings = List.copyOf(warnings);
  }

  /** Warns about events before the first sample or after the last. They are kept. */
  public static void warnOfEventsOutside(
      List<Segment> segments, List<Event> events, List<String> warnings) {
    if (segments.isEmpty()) {
      return;
    }
    Segment last = segments.get(segments.size() - 1);
    double end = last.start() + last.duration() + 1e-6;
    long outside = events.stream().filter(e -> e.onset() < -1e-6 || e.onset() > end).count();
    if (outside > 0) {
      warnings.add(
          outside + (outside == 1 ? " event lies" : " events lie") + " outside the recorded time");
    }
  }

  @Override
  public SampleReader read(int[] indexes) {
    for (int index : indexes) {
      Objects.checkIndex(index, channels.size());
    }
    return readers.apply(indexes.clone());
  }

  @Override
  public void close() {
    closer.run();
  }
}
