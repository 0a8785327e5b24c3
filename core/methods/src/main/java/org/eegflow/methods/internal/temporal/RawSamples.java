package org.eegflow.methods.internal.temporal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.FeatureLayout.Feature;
import org.eegflow.methods.Figure;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.features.ClassMeans;
import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.features.WindowLengths;

/**
 * The waveform itself, {@code [channel][time]}, for classifiers of event-related potentials.
 *
 * <p>Balaji and D'souza train an SVM on each channel's samples.
 */
public final class RawSamples implements ExtractorMethod {
  private static final int CHANNELS_PICTURED = 4;
  private static final Setting<Integer> DECIMATE =
      Setting.integer(
              "decimate",
              "Replace each run of this many samples by its mean; a shorter last run is dropped.",
              1,
              100_000)
          .orElse("1");
  private static final Setting<Double> BASELINE =
      Setting.duration(
              "baseline", "Subtract each channel's mean over this much of the window's start.")
          .optional();

  @Override
  public String name() {
    return "samples";
  }

  @Override
  public String summary() {
    return "The samples themselves, for event-related potentials.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(DECIMATE, BASELINE);
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    int run = settings.get(DECIMATE);
    int baseline =
        settings.find(BASELINE).map(seconds -> Math.max(1, input.toSamples(seconds))).orElse(0);
    int points = WindowLengths.fixed(name(), input) / run;
    WindowLengths.require(name(), input, Math.max(run, baseline));
    List<Feature> features = new ArrayList<>();
    for (String channel : input.channels()) {
      for (int point = 0; point < points; point++) {
        double time = (point * run + (run - 1) / 2.0) / input.rate();
        features.add(new Feature(channel + "_" + point * run, channel, time, Double.NaN));
      }
    }
    return new Waveforms(
        new FeatureLayout(FeatureLayout.Form.VALUES, features), points, run, baseline);
  }

  /** The class averages of the channels in which they differ most. */
  @Override
  public List<Figure> figures(
      Settings settings, FeatureLayout layout, TrainingSet<float[]> features) {
    ClassMeans means = new ClassMeans(layout, features);
    return layout.features().stream()
        .map(Feature::channel)
        .distinct()
        .map(
            channel ->
                means.figure(
                    Figure.Kind.LINES,
                    "Class averages at " + channel,
                    "Time in the window (s)",
                    "Amplitude",
                    feature ->
                        feature.channel().equals(channel)
                            ? WindowLengths.spell(feature.time())
                            : ""))
        .sorted(Comparator.comparingDouble(RawSamples::separation).reversed())
        .limit(CHANNELS_PICTURED)
        .toList();
  }

  private static double separation(Figure figure) {
    double sum = 0;
    for (double[] line : figure.values()) {
      for (int i = 0; i < line.length; i++) {
        sum += Math.abs(line[i] - figure.values()[0][i]);
      }
    }
    return sum;
  }

  private record Waveforms(FeatureLayout layout, int points, int run, int baseline)
      implements Extractor {
    @Override
    public float[] extract(float[][] window) {
      float[] features = new float[layout.size()];
      int next = 0;
      for (float[] channel : window) {
        double level = baseline == 0 ? 0 : Series.mean(Arrays.copyOf(channel, baseline));
        for (int point = 0; point < points; point++) {
          double sum = 0;
          for (int i = point * run; i < (point + 1) * run; i++) {
            sum += channel[i];
          }
          features[next++] = (float) (sum / run - level);
        }
      }
      return features;
    }
  }
}
