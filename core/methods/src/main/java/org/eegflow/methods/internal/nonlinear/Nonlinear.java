package org.eegflow.methods.internal.nonlinear;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.features.ChannelMethod;
import org.eegflow.methods.internal.features.PerChannelExtractor;
import org.eegflow.methods.internal.features.SettingChecks;
import org.eegflow.methods.internal.sharing.ChannelWise;

/**
 * Each channel's Hurst exponent ({@link RescaledRange}), approximate entropy and correlation
 * dimension ({@link PhaseSpace}), {@code [channel][measure]}. Each channel of each window gets its
 * own embedding. A flat channel gives zeros.
 *
 * <p>Gopan, Sinha and Babu, "EEG signal classification in non-linear framework with filtered
 * training data".
 */
public final class Nonlinear implements ChannelMethod, ChannelWise {
  private enum Measure {
    HURST,
    ENTROPY,
    DIMENSION
  }

  private static final Setting<List<Measure>> MEASURES =
      Setting.choice("measures", "What to give for each channel, in order.", Measure.class)
          .list()
          .orElse("hurst", "entropy", "dimension");
  private static final Setting<Integer> SHORTEST_SEGMENT =
      Setting.integer(
              "shortest-segment",
              "The fewest samples in a segment of the Hurst exponent.",
              3,
              100_000)
          .orElse("8");
  private static final Setting<Double> TOLERANCE =
      Setting.positive("tolerance", "The radius of approximate entropy, in standard deviations.")
          .orElse("0.2");
  private static final Setting<Double> RADIUS =
      Setting.positive("radius", "The radius of the correlation dimension, in standard deviations.")
          .orElse("0.5");

  @Override
  public String name() {
    return "nonlinear";
  }

  @Override
  public String summary() {
    return "Each channel's Hurst exponent, approximate entropy and correlation dimension.";
  }

  @Override
  public List<Setting<?>> settings() {
    return Stream.<Setting<?>>concat(
            Stream.of(MEASURES, SHORTEST_SEGMENT, TOLERANCE, RADIUS),
            EmbeddingSearch.SETTINGS.stream())
        .toList();
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    List<Measure> measures = SettingChecks.distinct(settings, MEASURES);
    Map.of(Measure.HURST, SHORTEST_SEGMENT, Measure.ENTROPY, TOLERANCE, Measure.DIMENSION, RADIUS)
        .forEach(
            (measure, setting) -> {
              if (!measures.contains(measure)) {
                SettingChecks.refuseUnused(
                    settings, "unless 'measures' lists " + spell(measure), setting);
              }
            });
    boolean embeds = !measures.equals(List.of(Measure.HURST));
    if (!embeds) {
      SettingChecks.refuseUnused(
          settings, "on the Hurst exponent", EmbeddingSearch.SETTINGS.toArray(Setting<?>[]::new));
    }
    EmbeddingSearch search = new EmbeddingSearch(settings);
    int segment = settings.get(SHORTEST_SEGMENT);
    double tolerance = settings.get(TOLERANCE);
    double radius = settings.get(RADIUS);
    return new PerChannelExtractor(
        name(),
        input,
        Math.max(search.shortest(), measures.contains(Measure.HURST) ? 2 * segment : 0),
        measures.stream().map(Nonlinear::spell).toList(),
        samples -> {
          RankedSeries series = RankedSeries.of(samples);
          if (series.deviation() == 0) {
            return new double[measures.size()];
          }
          Embedding embedding = embeds ? search.of(series) : new Embedding(1, 1);
          return measures.stream()
              .mapToDouble(
                  measure ->
                      switch (measure) {
                        case HURST -> RescaledRange.hurst(samples, segment);
                        case ENTROPY -> PhaseSpace.approximateEntropy(series, embedding, tolerance);
                        case DIMENSION ->
                            PhaseSpace.correlationDimension(series, embedding, radius);
                      })
              .toArray();
        });
  }

  private static String spell(Measure measure) {
    return measure.name().toLowerCase(Locale.ROOT);
  }
}
