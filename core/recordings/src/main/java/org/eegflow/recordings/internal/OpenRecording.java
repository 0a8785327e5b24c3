package org.eegflow.recordings.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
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
    Runnable closer,
    Setup setup)
    implements Recording {

  /**
   * How the recording was made.
   *
   * @param start the first sample's wall-clock time in seconds from 1970, or NaN. It only places
   *     events from other files, and is never shown
   */
  public record Setup(double start, OptionalDouble mainsFrequency, Optional<String> reference) {
    public static Setup startingAt(double start) {
      return new Setup(start, OptionalDouble.empty(), Optional.empty());
    }
  }

  public OpenRecording(
      String format,
      List<Channel> channels,
      List<Event> events,
      List<Segment> segments,
      List<String> warnings,
      Function<int[], SampleReader> readers,
      Runnable closer) {
    this(
        format,
        channels,
        events,
        segments,
        warnings,
        readers,
        closer,
        Setup.startingAt(Double.NaN));
  }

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

  /** See {@link Setup}. */
  public static double startOf(Recording recording) {
    return recording instanceof OpenRecording open ? open.setup.start() : Double.NaN;
  }

  @Override
  public OptionalDouble mainsFrequency() {
    return setup.mainsFrequency();
  }

  @Override
  public Optional<String> reference() {
    return setup.reference();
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
