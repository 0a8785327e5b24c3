package org.eegflow.methods.internal.nonlinear;

import java.util.List;
import java.util.Optional;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.internal.features.SettingChecks;

/**
 * Gives a series its embedding: the delay and dimension that are set, and estimates of the others.
 */
final class EmbeddingSearch {
  private static final Setting<Integer> DELAY =
      Setting.integer(
              "delay",
              "The embedding delay in samples; by default the first minimum of mutual information.",
              1,
              10_000)
          .optional();
  private static final Setting<Integer> DIMENSION =
      Setting.integer(
              "dimension",
              "The embedding dimension; by default the first with few false neighbours.",
              1,
              ClosePairs.MOST_DIMENSIONS)
          .optional();
  private static final Setting<Integer> MAX_DELAY =
      Setting.integer("max-delay", "The longest delay tried.", 1, 10_000).orElse("32");
  private static final Setting<Integer> DELAY_BINS =
      Setting.integer("delay-bins", "Histogram bins for the mutual information.", 2, 256)
          .orElse("16");
  private static final Setting<Integer> MAX_DIMENSION =
      Setting.integer(
              "max-dimension", "The largest dimension tried.", 1, ClosePairs.MOST_DIMENSIONS)
          .orElse("10");
  private static final Setting<Double> FALSE_SHARE =
      Setting.number(
              "false-share",
              "A dimension is enough if under this share of nearest neighbours is false.",
              0,
              1)
          .orElse("0.1");
  private static final Setting<Double> FALSE_RATIO =
      Setting.positive(
              "false-ratio",
              "A neighbour is false if the next coordinate differs by this many times its distance.")
          .orElse("10");
  private static final Setting<Double> FALSE_DISTANCE =
      Setting.positive(
              "false-distance",
              "A neighbour is also false if that puts it this many standard deviations away.")
          .orElse("2");

  static final List<Setting<?>> SETTINGS =
      List.of(
          DELAY,
          DIMENSION,
          MAX_DELAY,
          DELAY_BINS,
          MAX_DIMENSION,
          FALSE_SHARE,
          FALSE_RATIO,
          FALSE_DISTANCE);

  private final Optional<Integer> delay;
  private final Optional<Integer> dimension;
  private final int maxDelay;
  private final int bins;
  private final FalseNeighbours falseNeighbours;

  EmbeddingSearch(Settings settings) {
    delay = settings.find(DELAY);
    dimension = settings.find(DIMENSION);
    if (delay.isPresent()) {
      SettingChecks.refuseUnused(settings, "when 'delay' is set", MAX_DELAY, DELAY_BINS);
    }
    if (dimension.isPresent()) {
      SettingChecks.refuseUnused(
          settings,
          "when 'dimension' is set",
          MAX_DIMENSION,
          FALSE_SHARE,
          FALSE_RATIO,
          FALSE_DISTANCE);
    }
    maxDelay = settings.get(MAX_DELAY);
    bins = settings.get(DELAY_BINS);
    falseNeighbours =
        new FalseNeighbours(
            settings.get(MAX_DIMENSION),
            settings.get(FALSE_SHARE),
            settings.get(FALSE_RATIO),
            settings.get(FALSE_DISTANCE));
  }

  /** The fewest samples that leave a pair of vectors to compare. */
  int shortest() {
    return (dimension.orElse(1) + 1) * delay.orElse(1) + 2;
  }

  /** In a short series, only delays that leave such a pair are tried. */
  Embedding of(RankedSeries series) {
    int longest = Math.min(maxDelay, (series.length() - 2) / (dimension.orElse(1) + 1));
    int chosen = delay.orElseGet(() -> DelaySearch.delay(series, bins, longest));
    return new Embedding(
        dimension.orElseGet(() -> falseNeighbours.dimension(series, chosen)), chosen);
  }
}
