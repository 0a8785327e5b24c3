package org.eegflow.recordings.internal.dataset;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.internal.Formats;
import org.eegflow.recordings.internal.OpenRecording;
import org.eegflow.recordings.internal.events.AnnotationFiles;
import org.eegflow.recordings.internal.events.EventFile;
import org.eegflow.recordings.internal.events.RecordingTimes;
import org.eegflow.recordings.internal.events.SleepStages;
import org.eegflow.recordings.internal.events.TriggerChannel;
import org.eegflow.recordings.internal.sidecar.ChannelTable;
import org.eegflow.recordings.internal.sidecar.JsonSidecar;
import org.eegflow.recordings.internal.sidecar.Sidecars;
import org.eegflow.recordings.internal.table.UserText;

/** Adds to a recording what other files say about it: its events, channels and setup. */
final class SidecarMerger {
  private final Recording recording;
  private final ReadOptions options;
  private final List<String> warnings;
  private final List<Channel> channels;

  private SidecarMerger(Recording recording, ReadOptions options) {
    this.recording = recording;
    this.options = options;
    warnings = new ArrayList<>(recording.warnings());
    channels = recording.channels();
  }

  /** The result closes the recording; so does a failure. */
  static Recording addTo(Recording recording, Path file, ReadOptions options) {
    try {
      return new SidecarMerger(recording, options).combined(file);
    } catch (RuntimeException e) {
      recording.close();
      throw e;
    }
  }

  private Recording combined(Path file) {
    warnOfUnusedOptions();
    List<Channel> marked =
        ChannelTable.of(file, options, warnings::add).marked(channels, warnings::add);
    JsonSidecar json = JsonSidecar.ofRecording(file, warnings::add);
    json.rate().ifPresent(rate -> warnOfUnusedRate("the sidecar's SamplingFrequency", rate, 1e-3));
    OpenRecording.Setup setup =
        new OpenRecording.Setup(
            OpenRecording.startOf(recording),
            json.mainsFrequency().isPresent() ? json.mainsFrequency() : recording.mainsFrequency(),
            json.reference().or(recording::reference));
    RecordingTimes times = RecordingTimes.of(recording, marked, options);
    List<Event> events = SleepStages.withDurations(events(file, times), times.end());
    return new OpenRecording(
        recording.format(),
        marked,
        events,
        recording.segments(),
        warnings.stream().distinct().toList(),
        recording::read,
        recording::close,
        setup);
  }

  private void warnOfUnusedOptions() {
    options.rate().ifPresent(rate -> warnOfUnusedRate("the rate given", rate, 1e-6));
    List<String> given = options.channels().stream().map(UserText::key).toList();
    if (!given.isEmpty()
        && !given.equals(channels.stream().map(channel -> UserText.key(channel.name())).toList())) {
      warnings.add(
          "the channel names given are not used: the file has its own (a pipeline's 'channels' picks among them)");
    }
  }

  private void warnOfUnusedRate(String source, double rate, double tolerance) {
    if (!channels.isEmpty()
        && channels.stream()
            .noneMatch(channel -> Math.abs(channel.rate() / rate - 1) < tolerance)) {
      warnings.add(
          source
              + ", "
              + UserText.number(rate)
              + " Hz, is not used: the file states "
              + UserText.number(channels.get(0).rate())
              + " Hz");
    }
  }

  private List<Event> events(Path file, RecordingTimes times) {
    Optional<String> column = options.find("event-column");
    OptionalInt trigger =
        IntStream.range(0, channels.size())
            .filter(
                i ->
                    column
                        .map(UserText::key)
                        .equals(Optional.of(UserText.key(channels.get(i).name()))))
            .findFirst();
    EventFile reader = new EventFile(file, times, options, warnings::add);
    Optional<String> named = options.find("events");
    if (named.isPresent()) {
      return reader.read(Path.of(named.get()));
    }
    List<Event> events = new ArrayList<>(recording.events());
    if (trigger.isPresent()) {
      // The reader has already decoded BioSemi's Status.
      if (!(recording.format().startsWith("BDF")
          && channels.get(trigger.getAsInt()).name().equalsIgnoreCase("Status"))) {
        events.addAll(TriggerChannel.read(file, recording, trigger.getAsInt()));
      }
      return events;
    }
    // Converters write an events.tsv with no rows; the recording's own events are then kept.
    Optional<Path> table = Sidecars.find(file, Sidecars.EVENTS);
    List<Event> listed = table.map(reader::read).orElse(List.of());
    if (!listed.isEmpty()) {
      return listed;
    }
    Optional<Path> beside = AnnotationFiles.find(file);
    beside.map(reader::read).ifPresent(events::addAll);
    if (column.isPresent()
        && table.isEmpty()
        && beside.isEmpty()
        && Files.isRegularFile(file)
        && Formats.hasSignature(file)) {
      warnings.add(
          "--event-column is not used: the file has no channel " + UserText.quote(column.get()));
    }
    return events;
  }
}
