package org.eegflow.pipeline.internal.init;

import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eegflow.methods.internal.channels.Montage;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.Event;

/** The pipeline for events that mark seizures. {@code examples/seizures.yaml} is its output. */
final class SeizurePipeline {
  /** With the codes of SzCORE ({@code sz_foc_ia}) and TUH ({@code fnsz}). */
  private static final Pattern SEIZURE =
      Pattern.compile(
          "(?i)((epileptic|focal|generali[sz]ed|clinical|electrographic)[ _-])?seizures?[ _#-]*\\d*"
              + "|seiz|ictal|sz([_-]\\w[\\w-]*)?|(fn|gn|sp|cp|ab|tn|cn|tc|at|my)sz");

  /** Such a study is about foreseeing seizures, and wants those stretches as classes. */
  private static final Pattern BEFORE_SEIZURE = Pattern.compile("(?i)pre[ _-]?ictal");

  /** Resampling passes 40 % of the lower rate, and the features look up to 30 Hz. */
  private static final double LOWEST_RATE = 75;

  private static final double SHORTEST_SEIZURE_SECONDS = 10;
  private static final int ENOUGH_CHANNELS = 6;
  private static final String MONTAGE = "longitudinal";

  private SeizurePipeline() {}

  private static String yaml(String channels, int minChannels, String labels) {
    return """
      # Finds seizures in scalp EEG, whatever its rate. The features are pooled over the channels, so a
      # recording may lack some. Trained on patients alone, it alarms on many healthy people: add their
      # recordings to the dataset, where they count as background whatever their labels.

      windows:
        sliding:
          %s
          min-channels: %d
          preprocess: [{type: resample, rate: 128}, {type: butterworth, low: 1, high: 30}]
          cut:
            type: sliding
            length: 8s
            step: 2s
            labels: {%s}
            otherwise: background
            recording-label: map

      features:
        pooled:
          type: pooled
          by: [min, median, max, spread]
          of:
            - {type: band-power, bands: &bands [1-3, 3-5, 5-8, 8-13, 13-20, 20-30], log: true}
            - {type: band-power, bands: *bands, log: true, relative: true}
            - {type: line-length, log: true}
            - {type: hjorth, log: true}
            - {type: moments}
            - {type: rhythmicity}

      classifiers:
        # With few patients, the mean of unlike classifiers is steadier than a choice among them.
        best:
          type: vote
          explain: seizure
          of:
            - {type: gradient-boosting, balance: true, min-leaf: 20, max-depth: 3, feature-share: 0.1}
            - {type: extra-trees, balance: true, min-leaf: 3}
            - {type: logistic-regression, balance: true, c: 0.01}

      episodes:
        # 14 s are four windows in a row.
        seizure: {label: seizure, above: 0.7, for: 14s, until-below: 0.4, merge: 30s, alert: true}
      """
        .formatted(channels, minChannels, labels);
  }

  /** Empty unless events mark seizures that are long enough for its windows. */
  static Optional<Proposal> propose(DatasetSummary dataset) {
    List<Event> events = dataset.items().stream().flatMap(item -> item.events().stream()).toList();
    List<Event> seizures =
        events.stream().filter(event -> SEIZURE.matcher(event.text().strip()).matches()).toList();
    double usual =
        DatasetSummary.quantile(seizures.stream().mapToDouble(Event::duration).toArray(), 0.5);
    if (!(usual >= SHORTEST_SEIZURE_SECONDS)
        || dataset.rates().getMin() < LOWEST_RATE
        || events.stream()
            .anyMatch(each -> BEFORE_SEIZURE.matcher(each.text().strip()).matches())) {
      return Optional.empty();
    }
    String labels =
        seizures.stream()
            .map(event -> event.text().strip())
            .collect(Collectors.toCollection(() -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER)))
            .stream()
            .map(text -> PipelineWriter.text(text) + ": seizure")
            .collect(Collectors.joining(", "));
    String channels = "montage: " + MONTAGE;
    int needed = ENOUGH_CHANNELS;
    if (!formsMontage(dataset)) {
      List<String> shared = dataset.channels();
      channels =
          shared.stream()
              .map(PipelineWriter::text)
              .collect(Collectors.joining(", ", "channels: [", "]"));
      needed = Math.min(ENOUGH_CHANNELS, (shared.size() + 1) / 2);
    }
    String summary =
        Proposal.counted(dataset.items().size(), "recording")
            + " with "
            + Proposal.counted(seizures.size(), "seizure")
            + ".";
    return Optional.of(
        new Proposal(
            "# Written by 'eegflow init' for " + summary + "\n#\n" + yaml(channels, needed, labels),
            summary));
  }

  /** Whether every recording has enough of the first one's pairs, with some to spare. */
  private static boolean formsMontage(DatasetSummary dataset) {
    List<List<String>> layouts =
        dataset.items().stream()
            .map(item -> item.eeg().stream().map(Channel::name).toList())
            .distinct()
            .toList();
    List<String> pairs = formed(Montage.pairs(MONTAGE, 0), layouts.get(0));
    return layouts.stream().allMatch(names -> formed(pairs, names).size() >= ENOUGH_CHANNELS + 2);
  }

  private static List<String> formed(List<String> pairs, List<String> channels) {
    return pairs.stream().filter(pair -> Montage.form(pair, channels).isPresent()).toList();
  }
}
