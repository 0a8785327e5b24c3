package org.eegflow.pipeline.internal.init;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eegflow.methods.internal.channels.ChannelNames;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.internal.events.SleepStages;

/**
 * The pipeline for events that are a hypnogram, with the methods of {@code examples/sleep.yaml}.
 */
final class SleepPipeline {
  private static final double RATE = 50;
  private static final int MOST_CHANNELS = 6;

  /** The electrodes that scorers read, central ones first. */
  private static final List<String> PREFERRED =
      List.of("C3", "C4", "Cz", "F3", "F4", "O1", "O2", "Fz", "Fpz-Cz");

  private static final Pattern FILLER = Pattern.compile(".*/|sleep|stage|[ _:-]");

  private static final String TEMPLATE =
      """

      windows:
        epochs:
          %s
          # Stages differ mostly under 22 Hz, and at this rate all recordings have the same bandwidth.
          preprocess: [{type: resample, rate: 50}, {type: butterworth, low: 0.3}]
          cut:
            type: sliding
            length: 30s
            label-by: majority
            labels:
      %s
      features:
        descriptors:
          type: join
          of:
            # Slow waves, delta, theta, alpha, spindles and beta.
            - {type: band-power, bands: &bands [0.5-2, 2-4, 4-8, 8-12, 12-16, 16-22], log: true}
            - {type: band-power, bands: *bands, log: true, relative: true}
            - {type: hjorth, log: true}
            - {type: moments}
            - {type: permutation-entropy}
          # With whole nights to train on, try adding running-mean and running-scale.
          context: [previous]

      classifiers:
        # Balanced, since most of a night is N2.
        best:
          type: vote
          of:
            - {type: logistic-regression, c: 0.1, balance: true}
            - {type: extra-trees, balance: true}

      episodes:
        stages: {from: best}
      """;

  private SleepPipeline() {}

  /** Empty unless the events name two or more sleep stages, and the recordings have no labels. */
  static Optional<Proposal> propose(DatasetSummary dataset) {
    if (!dataset.secondsByLabel().isEmpty() || dataset.rates().getMin() < RATE) {
      return Optional.empty();
    }
    EventKinds kinds = new EventKinds(dataset);
    Map<String, String> labels = new TreeMap<>();
    SleepStages.among(kinds.chosen().keySet())
        .forEach(text -> stage(text).ifPresent(stage -> labels.put(text, stage)));
    Set<String> classes = new TreeSet<>(labels.values());
    // Codes such as N1 and S2 also name brief stimuli.
    if (classes.size() < 2 || !(kinds.duration(0.5) >= EventKinds.STATE_SECONDS)) {
      return Optional.empty();
    }
    String summary =
        Proposal.counted(dataset.items().size(), "recording")
            + (dataset.subjects() == 0
                ? ""
                : " of " + Proposal.counted(dataset.subjects(), "subject"))
            + " with the sleep stages "
            + PipelineWriter.some(classes)
            + ".";
    String head = PipelineWriter.comment("", "Written by 'eegflow init' for " + summary);
    if (!kinds.leftOut().isEmpty()) {
      head +=
          PipelineWriter.comment(
              "", "Events left out: " + String.join("; ", kinds.leftOut()) + ".");
    }
    String pairs =
        labels.entrySet().stream()
            .map(
                pair ->
                    "        "
                        + PipelineWriter.text(pair.getKey())
                        + ": "
                        + PipelineWriter.text(pair.getValue())
                        + "\n")
            .collect(Collectors.joining());
    return Optional.of(new Proposal(head + TEMPLATE.formatted(channels(dataset), pairs), summary));
  }

  /** The AASM's name, which joins the older stages 3 and 4; empty for time that has no stage. */
  static Optional<String> stage(String text) {
    return switch (FILLER
        .matcher(text.toLowerCase(Locale.ROOT))
        .replaceAll("")
        .replaceFirst("^(n(on)?rem|[ns])(?=\\d)", "")) {
      case "w", "wake", "awake", "0" -> Optional.of("W");
      case "1" -> Optional.of("N1");
      case "2" -> Optional.of("N2");
      case "3", "4", "sws", "deep" -> Optional.of("N3");
      case "r", "rem", "5" -> Optional.of("R");
      case "?", "m", "mt", "movement", "movementtime", "unscored" -> Optional.empty();
      default -> Optional.of(text);
    };
  }

  /**
   * The channels that all recordings have; else each one's best, as fallbacks of the best of all.
   */
  private static String channels(DatasetSummary dataset) {
    List<List<String>> usable =
        dataset.items().stream().map(SleepPipeline::usable).distinct().toList();
    List<String> shared =
        usable.get(0).stream()
            .filter(
                name ->
                    usable.stream().allMatch(own -> ChannelNames.candidates(name, own).size() == 1))
            .limit(MOST_CHANNELS)
            .toList();
    if (!shared.isEmpty()) {
      return "channels: " + list(shared);
    }
    List<String> best =
        usable.stream()
            .map(own -> own.get(0))
            .distinct()
            .sorted(Comparator.comparingInt(SleepPipeline::rank))
            .toList();
    return "# The recordings share no channel, so each gives the first of these that it has.\n    channels: "
        + list(best.subList(0, 1))
        + "\n    fallbacks: {"
        + PipelineWriter.text(best.get(0))
        + ": "
        + list(best.subList(1, best.size()))
        + "}";
  }

  /** A recording's EEG channels, the best first, less the bad ones unless all are. */
  private static List<String> usable(DatasetSummary.Item item) {
    boolean allBad = item.eeg().stream().allMatch(Channel::bad);
    List<String> names =
        item.eeg().stream().filter(channel -> allBad || !channel.bad()).map(Channel::name).toList();
    List<String> plain = names.stream().map(ChannelNames::plain).toList();
    return (Set.copyOf(plain).size() == plain.size() ? plain : names)
        .stream().sorted(Comparator.comparingInt(SleepPipeline::rank)).toList();
  }

  private static int rank(String channel) {
    return (int)
        PREFERRED.stream()
            .takeWhile(name -> ChannelNames.candidates(name, List.of(channel)).isEmpty())
            .count();
  }

  private static String list(List<String> names) {
    return names.stream().map(PipelineWriter::text).collect(Collectors.joining(", ", "[", "]"));
  }
}
