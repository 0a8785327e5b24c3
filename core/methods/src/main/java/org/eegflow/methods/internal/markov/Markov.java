package org.eegflow.methods.internal.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Figure;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.features.ClassMeans;
import org.eegflow.methods.internal.features.SettingChecks;
import org.eegflow.methods.internal.linear.Matrices;
import org.eegflow.methods.internal.sharing.MultiFoldExtractor;
import org.eegflow.methods.internal.spectral.Band;
import org.eegflow.methods.internal.spectral.BandPowerEstimator;

/**
 * Information within and between channels, each taken as a Markov chain over equal amplitude bins:
 * the chosen {@link FeatureSet}s one after another, in nats, from {@link Dirichlet} entropies. The
 * bins rest on each channel's root mean square over the training data, because bins set window by
 * window would hide the amplitude.
 *
 * <p>Wu and Neskovic, "Feature extraction for EEG classification: representing electrode outputs as
 * a Markov stochastic process".
 */
public final class Markov implements ExtractorMethod, MultiFoldExtractor {
  static final String NAME = "markov";

  private static final Setting<List<FeatureSet>> SETS =
      Setting.choice(
              "sets",
              "The sets to join: band power, entropy, conditional entropy, and mutual information of 2, 3 or 4 variables.",
              FeatureSet.class)
          .list()
          .orElse("mi4", "ch");
  private static final Setting<Integer> BINS =
      Setting.integer("bins", "Equal amplitude bins.", 2, 16).orElse("8");
  private static final Setting<Double> RANGE =
      Setting.positive("range", "The bins cover this many spreads on each side of zero.")
          .orElse("3");
  private static final Setting<Double> SPREAD =
      Setting.positive(
              "spread",
              "One spread for all channels, in µV; by default each one's root mean square in training.")
          .optional();
  private static final Setting<String> BAND =
      Setting.text("band", "The band of ps, low-high in Hz; by default all that the filters left.")
          .optional();

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return "Entropy and mutual information of channels taken as Markov chains.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(SETS, BINS, RANGE, SPREAD, BAND);
  }

  @Override
  public boolean learns(Settings settings) {
    return settings.find(SPREAD).isEmpty() && !settings.get(SETS).equals(List.of(FeatureSet.PS));
  }

  @Override
  public State fit(Settings settings, WindowShape input, TrainingSet<float[][]> training) {
    return fitAll(settings, input, List.of(training)).get(0);
  }

  @Override
  public List<State> fitAll(
      Settings settings, WindowShape input, List<TrainingSet<float[][]>> trainings) {
    IdentityHashMap<float[][], double[]> energies = new IdentityHashMap<>();
    List<State> states = new ArrayList<>();
    for (TrainingSet<float[][]> training : trainings) {
      double[] total = new double[input.channels().size()];
      long samples = 0;
      for (float[][] window : training.items()) {
        Matrices.addScaled(total, 1, energies.computeIfAbsent(window, Markov::energies));
        samples += window[0].length;
      }
      for (int i = 0; i < total.length; i++) {
        // A channel that was all zeros in training still needs bins of some width.
        total[i] = total[i] > 0 ? Math.sqrt(total[i] / samples) : 1;
      }
      states.add(State.builder().put("spreads", total).build());
    }
    return states;
  }

  private static double[] energies(float[][] window) {
    return Arrays.stream(window)
        .map(Matrices::toDoubles)
        .mapToDouble(channel -> Matrices.dot(channel, channel))
        .toArray();
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    return extractor(settings, input, List.of(fitted));
  }

  @Override
  public Function<float[][], float[][]> loadAll(
      Settings settings, WindowShape input, List<State> fitted) {
    return extractor(settings, input, fitted)::extractAll;
  }

  private MarkovExtractor extractor(Settings settings, WindowShape input, List<State> fitted) {
    List<FeatureSet> sets = SettingChecks.distinct(settings, SETS);
    for (FeatureSet set : sets) {
      if (set.ofPairs() && input.channels().size() < 2) {
        throw new MethodException(
            set.label() + " needs at least two channels", SettingChecks.line(settings, SETS));
      }
    }
    if (!sets.contains(FeatureSet.PS)) {
      SettingChecks.refuseUnused(settings, "unless 'sets' lists ps", BAND);
    } else if (sets.size() == 1) {
      SettingChecks.refuseUnused(settings, "on ps", BINS, RANGE, SPREAD);
    }
    Band band =
        settings
            .find(BAND)
            .map(text -> Band.parse(text, SettingChecks.line(settings, BAND)))
            .orElse(new Band(0, input.rate()));
    BandPowerEstimator power =
        new BandPowerEstimator(NAME, List.of(band), input.rate(), input.samples());
    int bins = settings.get(BINS);
    double range = settings.get(RANGE);
    boolean learnt = learns(settings);
    double fixed = settings.find(SPREAD).orElse(1.0);
    List<List<Binning>> binnings =
        IntStream.range(0, input.channels().size())
            .mapToObj(
                i ->
                    fitted.stream()
                        .map(
                            state ->
                                new Binning(
                                    bins, range * (learnt ? state.doubles("spreads")[i] : fixed)))
                        .toList())
            .toList();
    return new MarkovExtractor(sets, input, power::of, binnings);
  }

  /** For each set, the class means by channel, or over all pairs. */
  @Override
  public List<Figure> figures(
      Settings settings, FeatureLayout layout, TrainingSet<float[]> features) {
    ClassMeans means = new ClassMeans(layout, features);
    return settings.get(SETS).stream()
        .map(
            set ->
                means.figure(
                    set.ofPairs() ? Figure.Kind.BARS : Figure.Kind.LINES,
                    "Class means of " + set.label(),
                    set.ofPairs() ? "Channel pairs" : "Channel",
                    set == FeatureSet.PS ? "Power" : "Information (nats)",
                    feature -> {
                      if (!feature.name().startsWith(set.label() + "_")) {
                        return "";
                      }
                      return set.ofPairs() ? "all" : feature.channel();
                    }))
        .toList();
  }
}
