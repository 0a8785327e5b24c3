package org.eegflow.recordings.internal.dataset;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Chunk;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.Recordings;
import org.eegflow.recordings.SampleReader;
import org.eegflow.recordings.internal.OpenRecording;
import org.eegflow.recordings.internal.Units;
import org.eegflow.recordings.internal.text.Table;
import org.eegflow.recordings.internal.text.TextDecoding;
import org.eegflow.recordings.internal.text.Words;
import org.jspecify.annotations.Nullable;

/** Adds to a recording what other files say about it: its events, bad channels and units. */
public final class Sidecars {
  private final Recording recording;
  private final ReadOptions options;
  private final List<String> warnings;
  private final List<Channel> channels;
  private final float[] scales;

  private Sidecars(Recording recording, ReadOptions options) {
    this.recording = recording;
    this.options = options;
    warnings = new ArrayList<>(recording.warnings());
    channels = new ArrayList<>(recording.channels());
    scales = new float[channels.size()];
    Arrays.fill(scales, 1);
  }

  /** The result closes the recording; so does a failure. */
  public static Recording addTo(Recording recording, Path file, ReadOptions options) {
    try {
      return new Sidecars(recording, options).combined(file);
    } catch (RuntimeException e) {
      recording.close();
      throw e;
    }
  }

  private Recording combined(Path file) {
    warnOfUnusedOptions();
    Optional<Path> channelTable = Bids.sidecar(file, "channels.tsv");
    channelTable.ifPresent(this::describeChannels);
    Optional<Path> eventFile =
        options.find("events").map(Path::of).or(() -> Bids.sidecar(file, "events.tsv"));
    if (eventFile.isEmpty() && channelTable.isEmpty() && warnings.equals(recording.warnings())) {
      return recording;
    }
    List<Event> events = eventFile.map(this::events).orElse(recording.events());
    return new OpenRecording(
        recording.format(),
        channels,
        events,
        recording.segments(),
        warnings.stream().distinct().toList(),
        this::read,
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
                        + Words.number(rate)
                        + " Hz, is not used: the file states "
                        + Words.number(channels.get(0).rate())
                        + " Hz");
              }
            });
    List<String> given = options.channels().stream().map(Words::key).toList();
    if (!given.isEmpty()
        && !given.equals(channels.stream().map(channel -> Words.key(channel.name())).toList())) {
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
              + Words.number(end)
              + " s; onsets are in seconds unless the heading says 'onset (ms)'");
    }
    return events;
  }

  private void describeChannels(Path file) {
    Table table = Table.read(file, Set.of("name"), options, warnings::add);
    int name = table.column("name");
    int status = table.column("status");
    int units = table.column("units");
    Map<String, Table.Row> rows = new HashMap<>();
    table.rows().forEach(row -> rows.putIfAbsent(Words.folded(row.cell(name)), row));
    for (int i = 0; i < channels.size(); i++) {
      Channel channel = channels.get(i);
      Table.Row row = rows.remove(Words.folded(channel.name()));
      if (row != null) {
        boolean bad = channel.bad() || row.cell(status).equalsIgnoreCase("bad");
        channels.set(
            i,
            new Channel(
                channel.name(),
                unit(file, i, row.cell(units)),
                channel.rate(),
                channel.samples(),
                bad));
      }
    }
    rows.values().stream()
        .filter(row -> row.cell(status).equalsIgnoreCase("bad"))
        .sorted(Comparator.comparingLong(Table.Row::line))
        .forEach(
            row ->
                warnings.add(
                    file
                        + ": bad channel "
                        + Words.quote(row.cell(name))
                        + " is not in the recording"));
  }

  /** The sidecar's unit counts only where the file has none. */
  private String unit(Path sidecar, int index, String listed) {
    Channel channel = channels.get(index);
    OptionalDouble microvolts = Units.microvoltsPer(listed);
    if (channel.unit().isEmpty()) {
      scales[index] = (float) microvolts.orElse(1);
      return microvolts.isPresent() ? Channel.MICROVOLTS : listed;
    }
    if (!listed.isEmpty() && microvolts.isPresent() != channel.unit().equals(Channel.MICROVOLTS)) {
      warnings.add(
          sidecar
              + ": gives "
              + channel.name()
              + " in "
              + Words.quote(listed)
              + ", but the recording's "
              + Words.quote(channel.unit())
              + " is used");
    }
    return channel.unit();
  }

  private SampleReader read(int[] wanted) {
    SampleReader reader = recording.read(wanted);
    return new SampleReader() {
      @Override
      public @Nullable Chunk next() {
        Chunk chunk = reader.next();
        for (int row = 0; chunk != null && row < wanted.length; row++) {
          float scale = scales[wanted[row]];
          float[] samples = chunk.samples()[row];
          for (int i = 0; scale != 1 && i < samples.length; i++) {
            samples[i] *= scale;
          }
        }
        return chunk;
      }

      @Override
      public void close() {
        reader.close();
      }
    };
  }
}
