package org.eegflow.methods.internal.markov;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.features.PerChannelExtractor;
import org.eegflow.methods.internal.features.WindowLengths;

/** A loaded {@link Markov}, for one fit or for many at once. */
final class MarkovExtractor implements Extractor {
  private final List<FeatureSet> sets;
  private final double rate;
  private final PerChannelExtractor.ChannelFunction power;
  private final List<List<Binning>> binnings;
  private final FeatureLayout layout;

  /** {@code binnings} is {@code [channel][fit]}. */
  MarkovExtractor(
      List<FeatureSet> sets,
      WindowShape input,
      PerChannelExtractor.ChannelFunction power,
      List<List<Binning>> binnings) {
    this.sets = sets;
    this.rate = input.rate();
    this.power = power;
    this.binnings = binnings;
    WindowLengths.require(Markov.NAME, input, 2);
    layout =
        new FeatureLayout(
            FeatureLayout.Form.VALUES,
            sets.stream().flatMap(set -> set.features(input.channels()).stream()).toList());
  }

  @Override
  public FeatureLayout layout() {
    return layout;
  }

  @Override
  public float[] extract(float[][] window) {
    return extractAll(window)[0];
  }

  /** The features under each fit. */
  float[][] extractAll(float[][] window) {
    WindowLengths.require(Markov.NAME, rate, window[0].length, 2);
    Entropies entropies = entropies(window);
    double[] powers =
        sets.contains(FeatureSet.PS)
            ? Arrays.stream(window).mapToDouble(channel -> power.of(channel)[0]).toArray()
            : new double[0];
    float[][] features = new float[entropies.binnings()][layout.size()];
    int next = 0;
    for (FeatureSet set : sets) {
      FeatureSet.Formula formula = set.formula(entropies, channel -> powers[channel]);
      for (int i = 0; i < window.length; i++) {
        for (int j = 0; j < window.length; j++) {
          if (set.covers(i, j)) {
            for (int fit = 0; fit < features.length; fit++) {
              features[fit][next] = (float) formula.of(i, j, fit);
            }
            next++;
          }
        }
      }
    }
    return features;
  }

  private Entropies entropies(float[][] window) {
    int bins = binnings.get(0).get(0).bins();
    IntStream channels = IntStream.range(0, window.length);
    return binnings.get(0).size() == 1
        ? new CountedEntropies(
            channels.mapToObj(i -> binnings.get(i).get(0).of(window[i])).toArray(byte[][]::new),
            bins)
        : new IncrementalEntropies(
            channels.mapToObj(i -> RebinnedChannel.of(window[i], binnings.get(i))).toList(), bins);
  }
}
