package org.eegflow.recordings.internal.dataset;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.Recordings;
import org.eegflow.recordings.internal.OpenRecording;
import org.eegflow.recordings.internal.events.SleepStages;
import org.eegflow.recordings.internal.sidecar.ChannelTable;
import org.eegflow.recordings.internal.sidecar.Sidecars;
import org.eegflow.recordings.internal.table.TextDecoding;
import org.eegflow.recordings.internal.table.UserText;

/** Adds to a recording what other files say about it: its events and bad channels. */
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
    List<Event> events =
        options
            .find("events")
            .map(Path::of)
            .map(this::events)
            // Converters write an events.tsv with no rows; the recording's own events are then
            // kept.
            .or(
                () ->
                    Sidecars.find(file, Sidecars.EVENTS)
                        .map(this::events)
                        .filter(rows -> !rows.isEmpty()))
            .orElse(recording.events());
    events =
        SleepStages.withDurations(
            events,
            recording.segments().stream()
                .mapToDouble(part -> part.start() + part.duration())
                .max()
                .orElse(0));
    if (marked.equals(channels)
        && events.equals(recording.events())
        && warnings.equals(recording.warnings())) {
      return recording;
    }
    return new OpenRecording(
        recording.format(),
        marked,
        events,
        recording.segments(),
        warnings.stream().distinct().toList(),
        recording::read,
        recording::close);
  }

  private void warnOfUnusedOptions() {
    options
        .rate()
        .ifPresent(
            rate -> {
              if (!channels.isEmpty()
                  && channels.stream()
                      .noneMatch(channel -> Math.abs(channel.rate() / rate - 1) < 1e-6)) {
                warnings.add(
                    "the rate given, "
                        + UserText.number(rate)
                        + " Hz, is not used: the file states "
                        + UserText.number(channels.get(0).rate())
                        + " Hz");
              }
            });
    List<String> given = options.channels().stream().map(UserText::key).toList();
    if (!given.isEmpty()
        && !given.equals(channels.stream().map(channel -> UserText.key(channel.name())).toList())) {
      warnings.add(
          "the channel names given are not used: the file has its own (a pipeline's 'channels' picks among them)");
    }
  }

  private List<Event> events(Path file) {
    List<Event> events;
    if (TextDecoding.isText(file)) {
      events =
          EventTable.read(
              file, channels.isEmpty() ? 1 : channels.get(0).rate(), options, warnings::add);
    } else {
      try (Recording annotations = Recordings.open(file)) {
        events = annotations.events();
      }
    }
    double end =
        recording.segments().stream()
            .mapToDouble(part -> part.start() + part.duration())
            .max()
            .orElse(0);
    long outside = events.stream().filter(event -> event.onset() > end).count();
    if (outside > 0) {
      warnings.add(
          file
              + ": "
              + outside
              + " of "
              + events.size()
              + " events start after the recording's "
              + UserText.number(end)
              + " s; onsets are in seconds unless the heading says 'onset (ms)'");
    }
    return events;
  }
}
