package org.eegflow.methods.internal.riemann;

import java.util.ArrayList;
import java.util.List;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.FeatureLayout.Feature;
import org.eegflow.methods.Figure;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.features.ClassMeans;
import org.eegflow.methods.internal.features.SettingChecks;
import org.eegflow.methods.internal.features.WindowLengths;

/**
 * The settings that say which matrices describe a window, and those matrices: one for each block.
 */
final class WindowCovariances {
  /** What the rows of a matrix are. */
  enum Kind {
    PLAIN,
    ERP,
    XDAWN
  }

  static final Setting<Kind> KIND =
      Setting.choice(
              "kind",
              "The channels alone; with each class's average response; or both after xDAWN filters.",
              Kind.class)
          .orElse("plain");
  static final Setting<Integer> FILTERS =
      Setting.integer("filters", "xDAWN filters for each class, at most.", 1, 256).orElse("4");
  static final Setting<Integer> DELAYS =
      Setting.integer(
              "delays",
              "Delayed copies of the channels to add, so that the matrix sees spectra too.",
              0,
              64)
          .orElse("0");
  static final Setting<Integer> LAG =
      Setting.integer("lag", "Samples from one delayed copy to the next.", 1, 10_000).orElse("1");
  static final List<Setting<?>> SETTINGS = List.of(KIND, FILTERS, DELAYS, LAG);

  private final String method;
  private final double rate;
  private final int shortest;
  private final List<BlockCovariance> blocks = new ArrayList<>();

  /** {@code fitted} is what {@link #fit} returned; an empty state gives plain matrices. */
  WindowCovariances(String method, Settings settings, WindowShape input, State fitted) {
    this.method = method;
    rate = input.rate();
    int delays = settings.get(DELAYS);
    int lag = settings.get(LAG);
    if (delays == 0) {
      SettingChecks.refuseUnused(settings, "without 'delays'", LAG);
    }
    shortest = delays * lag + 2;
    WindowLengths.require(method, input, shortest);
    for (ChannelBlock block : ChannelBlock.of(input.channels())) {
      State evoked =
          fitted.has("evoked") ? fitted.states("evoked").get(blocks.size()) : State.EMPTY;
      blocks.add(new BlockCovariance(block, delays, lag, evoked));
    }
  }

  /** True if the matrices rest on class averages, which {@link #fit} learns. */
  static boolean evoked(Settings settings) {
    Kind kind = settings.get(KIND);
    if (kind != Kind.XDAWN) {
      SettingChecks.refuseUnused(settings, "unless 'kind' is xdawn", FILTERS);
    }
    return kind != Kind.PLAIN;
  }

  static State fit(
      String method, Settings settings, WindowShape input, TrainingSet<float[][]> training) {
    if (training.size() == 0) {
      throw new MethodException(method + " has no window to learn from");
    }
    if (!evoked(settings)) {
      return State.EMPTY;
    }
    WindowLengths.fixed(method + " with class averages", input);
    List<State> states =
        ChannelBlock.of(input.channels()).stream()
            .map(
                block ->
                    settings.get(KIND) == Kind.ERP
                        ? EvokedResponses.prototypes(block, training)
                        : EvokedResponses.xdawn(block, training, settings.get(FILTERS)))
            .toList();
    return State.builder().putStates("evoked", states).build();
  }

  List<BlockCovariance> blocks() {
    return blocks;
  }

  double[][] of(int block, float[][] window) {
    WindowLengths.require(method, rate, window[0].length, shortest);
    return blocks.get(block).of(window);
  }

  /** The columns of an upper triangle. Only those on the diagonal belong to a channel. */
  static List<Feature> triangle(List<String> rows) {
    List<Feature> features = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      for (int j = i; j < rows.size(); j++) {
        features.add(new Feature(rows.get(i) + "*" + rows.get(j), i == j ? rows.get(i) : ""));
      }
    }
    return features;
  }

  /** The class means of the features that belong to a channel or component. */
  static List<Figure> powers(
      String valueAxis, FeatureLayout layout, TrainingSet<float[]> features) {
    return List.of(
        new ClassMeans(layout, features)
            .figure(Figure.Kind.BARS, "Power by class", "Signal", valueAxis, Feature::channel));
  }
}
