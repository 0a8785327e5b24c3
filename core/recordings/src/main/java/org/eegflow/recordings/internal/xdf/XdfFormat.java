package org.eegflow.recordings.internal.xdf;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.RecordingException;
import org.eegflow.recordings.internal.BuiltInFormat;
import org.eegflow.recordings.internal.HeaderText;
import org.eegflow.recordings.internal.InputFile;
import org.eegflow.recordings.internal.Limits;
import org.eegflow.recordings.internal.OpenRecording;
import org.eegflow.recordings.internal.Scale;
import org.eegflow.recordings.internal.sidecar.ChannelList;

/** XDF, as Lab Streaming Layer records it: one stream gives the channels, marker streams events. */
public final class XdfFormat implements BuiltInFormat {
  /** The attribute with an event's seconds from the first sample by the recorder's clock. */
  public static final String CLOCK_ONSET = "clock-onset";

  static final String SIGNATURE = "XDF:";

  @Override
  public boolean recognizes(byte[] head) {
    return new String(head, StandardCharsets.ISO_8859_1).startsWith(SIGNATURE);
  }

  @Override
  public Recording open(Path file, ReadOptions options) {
    return InputFile.open(file).into(input -> read(input, options));
  }

  private static Recording read(InputFile file, ReadOptions options) {
    List<String> warnings = new ArrayList<>();
    List<XdfStream> streams = XdfIndex.read(file, warnings);
    XdfStream signal = choose(file.path(), streams, options, warnings);
    ChannelList list = new ChannelList(file.path(), options, warnings);
    double[] gains = new double[signal.channels];
    for (int i = 0; i < gains.length; i++) {
      Channel channel = new Channel(signal.label(i), signal.unit(i), signal.rate, signal.samples());
      Scale scale = new Scale(signal.gain(i), 0);
      gains[i] =
          (scale.isUsable()
                  ? list.add(channel, scale)
                  : list.addUnscaled(
                      channel, "the scaling factor is " + HeaderText.show(scale.gain())))
              .gain();
    }
    List<Channel> channels = list.finish();
    StreamClock streamClock = new StreamClock(file, signal, warnings);
    List<Event> events = new ArrayList<>();
    for (XdfStream stream : streams) {
      if (stream.isMarkers()) {
        Limits.checkEvents(file.path(), events.size() + stream.samples());
        addMarkers(file, stream, streamClock, events);
      }
    }
    long[] ends = streamClock.segmentEnds();
    OpenRecording.warnOfEventsOutside(streamClock.segments(), events, warnings);
    return new OpenRecording(
        "XDF",
        channels,
        events,
        streamClock.segments(),
        warnings,
        chosen -> new XdfReader(file, signal, gains, ends, chosen),
        file::close);
  }

  /** The stream that the user names, else the first of type EEG, else the first. */
  private static XdfStream choose(
      Path file, List<XdfStream> streams, ReadOptions options, List<String> warnings) {
    List<XdfStream> signals = streams.stream().filter(XdfStream::isSignal).toList();
    if (signals.isEmpty()) {
      throw new RecordingException(
          file,
          Stream.concat(
                  Stream.of("no stream in it has numeric samples at a regular rate"),
                  warnings.stream())
              .collect(Collectors.joining("; ")));
    }
    String names = signals.stream().map(s -> "'" + s.name + "'").collect(Collectors.joining(", "));
    Optional<String> wanted = options.find("stream");
    if (wanted.isPresent()) {
      return signals.stream()
          .filter(stream -> stream.name.equalsIgnoreCase(wanted.get()))
          .findFirst()
          .orElseThrow(
              () ->
                  new RecordingException(
                      file, "no signal stream is named '" + wanted.get() + "'; it has " + names));
    }
    XdfStream chosen =
        signals.stream()
            .filter(stream -> stream.kind.equalsIgnoreCase("EEG"))
            .findFirst()
            .orElse(signals.get(0));
    if (signals.size() > 1) {
      warnings.add("of the streams " + names + ", '" + chosen.name + "' is read; see --stream");
    }
    return chosen;
  }

  private static void addMarkers(
      InputFile file, XdfStream stream, StreamClock streamClock, List<Event> events) {
    XdfSamples samples = new XdfSamples(file, stream);
    DoubleUnaryOperator converter = stream.clock.converter();
    for (long i = 0; i < stream.samples(); i++) {
      double clock = converter.applyAsDouble(samples.next());
      String clockOnset = Double.toString(Math.rint((clock - streamClock.origin()) * 1e9) / 1e9);
      Map<String, String> attributes = Map.of("stream", stream.name, CLOCK_ONSET, clockOnset);
      events.add(new Event(streamClock.secondsAt(clock), 0, samples.text(), attributes));
    }
  }
}
