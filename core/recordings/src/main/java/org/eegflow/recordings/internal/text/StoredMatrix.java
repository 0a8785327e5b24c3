package org.eegflow.recordings.internal.text;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.Breaks;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.OpenRecording;
import org.eegflow.recordings.internal.RecordLayout;
import org.eegflow.recordings.internal.SampleType;
import org.eegflow.recordings.internal.Scale;
import org.eegflow.recordings.internal.sidecar.ChannelList;

/**
 * Samples that lie in a file as 32-bit floats, and what is known about them.
 *
 * @param start the position of the first sample
 * @param run how many samples of one channel follow each other
 * @param ends the sample before which each segment ends
 */
public record StoredMatrix(InputFile data, long start, long run, long[] ends) {
  /** The recording closes the data. */
  public Recording recording(
      Path file,
      String format,
      Signals signals,
      List<Event> events,
      ReadOptions options,
      List<String> warnings) {
    ChannelList channels = new ChannelList(file, options, warnings);
    long samples = ends.length == 0 ? 0 : ends[ends.length - 1];
    List<Scale> scales =
        signals.names().stream()
            .map(
                name ->
                    channels.add(
                        new Channel(
                            name,
                            signals.units().getOrDefault(name, signals.unit()),
                            signals.rate(),
                            samples),
                        Scale.AS_STORED))
            .toList();
    RecordLayout layout = RecordLayout.uniform(start, run, SampleType.FLOAT32, scales);
    List<Segment> segments = Breaks.segments(file, ends, signals.rate());
    OpenRecording.warnOfEventsOutside(segments, events, warnings);
    return new OpenRecording(
        format,
        channels.finish(),
        events,
        segments,
        warnings,
        wanted -> layout.reader(data, ends, wanted),
        data::close);
  }

  /** Channels that share a rate, and a unit unless {@code units} has one under their name. */
  public record Signals(List<String> names, String unit, double rate, Map<String, String> units) {
    public Signals(List<String> names, String unit, double rate) {
      this(names, unit, rate, Map.of());
    }
  }

  /** The ends of segments of equal length. */
  public static long[] evenEnds(long length, long count) {
    return LongStream.rangeClosed(1, count).map(segment -> segment * length).toArray();
  }
}
