package org.eegflow.pipeline.internal.init;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.eegflow.methods.internal.channels.ChannelNames;
import org.eegflow.pipeline.internal.Parallel;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.window.EegChannels;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.Segment;

/** What a dataset's recordings hold, apart from their samples. */
record DatasetSummary(List<Item> items) {
  /** One recording, within the part that the dataset names. */
  record Item(
      DatasetEntry entry,
      List<Channel> eeg,
      double rate,
      List<Segment> stretches,
      List<Event> events,
      OptionalDouble mains) {
    /** Seconds from a moment to the next gap or the end; 0 in a gap. */
    double secondsAfter(double time) {
      return stretches.stream()
          .filter(
              stretch ->
                  stretch.start() <= time + 1e-6 && time < stretch.start() + stretch.duration())
          .mapToDouble(stretch -> stretch.start() + stretch.duration() - time)
          .max()
          .orElse(0);
    }
  }

  static DatasetSummary of(List<DatasetEntry> entries, Progress progress) {
    progress.start("Reading", entries.size());
    return new DatasetSummary(
        Parallel.map(
            entries,
            entry -> {
              Item item = item(entry);
              progress.advance(1);
              return item;
            }));
  }

  private static Item item(DatasetEntry entry) {
    try (Recording recording = entry.open()) {
      List<Channel> eeg = EegChannels.of(recording.channels());
      List<Segment> stretches = new ArrayList<>();
      for (Segment segment : recording.segments()) {
        double start = Math.max(segment.start(), entry.start());
        double end = Math.min(segment.start() + segment.duration(), entry.end());
        if (end > start) {
          stretches.add(new Segment(start, end - start));
        }
      }
      if (eeg.isEmpty() || stretches.isEmpty()) {
        throw new PipelineException(
            entry.name()
                + ": the file holds no samples"
                + (eeg.isEmpty() ? "" : " between its start and end"));
      }
      List<Event> events =
          recording.events().stream()
              .filter(
                  event ->
                      event.onset() + event.duration() >= entry.start()
                          && event.onset() < entry.end())
              .toList();
      return new Item(
          entry,
          eeg,
          EegChannels.rate(recording.channels()),
          stretches,
          events,
          recording.mainsFrequency());
    }
  }

  /** The EEG channels that every recording has, less the bad ones unless most would go. */
  List<String> channels() {
    List<String> names = names(items.get(0));
    List<String> plain = names.stream().map(ChannelNames::plain).toList();
    List<String> shared =
        new ArrayList<>(new HashSet<>(plain).size() == plain.size() ? plain : names);
    Set<String> bad = new HashSet<>();
    Set<List<String>> seen = new HashSet<>();
    for (Item item : items) {
      List<String> own = names(item);
      if (seen.add(own)) {
        shared.removeIf(name -> ChannelNames.candidates(name, own).size() != 1);
      }
      if (shared.isEmpty()) {
        throw new PipelineException(
            item.entry().name() + ": it shares no EEG channel with the recordings before it");
      }
      List<String> marked = item.eeg().stream().filter(Channel::bad).map(Channel::name).toList();
      shared.stream()
          .filter(name -> !marked.isEmpty() && !ChannelNames.candidates(name, marked).isEmpty())
          .forEach(bad::add);
    }
    List<String> good = shared.stream().filter(name -> !bad.contains(name)).toList();
    return 2 * good.size() >= shared.size() ? good : shared;
  }

  private static List<String> names(Item item) {
    return item.eeg().stream().map(Channel::name).toList();
  }

  /** The mains frequencies that sidecars state, in rising order. */
  double[] mains() {
    return items.stream()
        .flatMapToDouble(item -> item.mains().stream())
        .distinct()
        .sorted()
        .toArray();
  }

  DoubleSummaryStatistics rates() {
    return items.stream().mapToDouble(Item::rate).summaryStatistics();
  }

  /** The lengths in seconds of the stretches without a gap. */
  double[] lengths() {
    return items.stream()
        .flatMap(item -> item.stretches().stream())
        .mapToDouble(Segment::duration)
        .toArray();
  }

  long subjects() {
    return items.stream()
        .map(item -> item.entry().subject())
        .filter(Objects::nonNull)
        .distinct()
        .count();
  }

  /** The seconds recorded under each label that the dataset gives to whole recordings. */
  NavigableMap<String, Double> secondsByLabel() {
    NavigableMap<String, Double> seconds = new TreeMap<>();
    for (Item item : items) {
      String label = item.entry().label();
      if (label != null) {
        item.stretches().forEach(stretch -> seconds.merge(label, stretch.duration(), Double::sum));
      }
    }
    return seconds;
  }

  /** The value under which this share of the values lie; NaN if there are none. */
  static double quantile(double[] values, double share) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[(int) (share * (sorted.length - 1))];
  }
}
