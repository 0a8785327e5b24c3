package org.eegflow.methods.internal.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.eegflow.methods.Configured;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.FeatureLayout.Feature;
import org.eegflow.methods.Figure;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.sharing.Composite;

/**
 * Describes each channel on its own, and keeps statistics of each value over the channels. The
 * vector so does not depend on which channels there are, or on their order. Flat ones are left out.
 */
public final class Pooled implements ExtractorMethod {
  /** The choices of {@code by}. The spread is the standard deviation. */
  public enum Statistic {
    MIN,
    MEDIAN,
    MEAN,
    MAX,
    SPREAD
  }

  /** What the one channel that the parts see is called. */
  private static final String CHANNEL = "channel";

  private static final Setting<List<Configured<ExtractorMethod>>> OF =
      Setting.method("of", "The extractors to apply to each channel.", ExtractorMethod.class)
          .list();
  private static final Setting<List<Statistic>> BY =
      Setting.choice("by", "The statistics over the channels.", Statistic.class)
          .list()
          .orElse("median", "max", "spread");

  @Override
  public String name() {
    return "pooled";
  }

  @Override
  public String summary() {
    return "Statistics over the channels of each channel's features, for any set of electrodes.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(OF, BY);
  }

  /** Whether all of an extractor's values are pooled, so that it can do without a channel. */
  public static boolean throughout(Configured<ExtractorMethod> extractor) {
    return extractor.method() instanceof Composite composite
        ? composite.parts(extractor.settings()).stream().allMatch(Pooled::throughout)
        : extractor.method() instanceof Pooled;
  }

  /**
   * Whether a pooled value speaks of the one channel behind it. A minimum that is higher than usual
   * does not: it says that all channels are high, and its own channel least.
   */
  public static boolean standsOut(Feature feature, float value, float usual) {
    return feature.name().endsWith("_min") ? value < usual : value > usual;
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    Join join = new Join();
    Settings parts = Settings.parse(join.settings(), settings.toValue().without(BY.name()));
    if (join.learns(parts)) {
      throw new MethodException(
          "'pooled' takes only extractors that learn nothing, since its channels may change",
          SettingChecks.line(settings, OF));
    }
    List<Statistic> statistics = SettingChecks.distinct(settings, BY);
    Extractor each = join.load(parts, input.withChannels(List.of(CHANNEL)), State.EMPTY);
    List<Feature> features = new ArrayList<>();
    for (Feature feature : each.layout().features()) {
      for (Statistic statistic : statistics) {
        String name =
            feature.name().replace(CHANNEL + "_", "")
                + "_"
                + statistic.name().toLowerCase(Locale.ROOT);
        features.add(new Feature(name, "", feature.time(), feature.frequency()));
      }
    }
    return new TracingExtractor(
        new FeatureLayout(FeatureLayout.Form.VALUES, features),
        window -> pool(window, input.channels(), each, statistics));
  }

  private static TracingExtractor.Traced pool(
      float[][] window, List<String> names, Extractor each, List<Statistic> statistics) {
    int[] changing = IntStream.range(0, window.length).filter(c -> changes(window[c])).toArray();
    int[] live = changing.length > 0 ? changing : new int[] {0};
    float[][] vectors = new float[live.length][];
    Arrays.setAll(vectors, c -> each.extract(new float[][] {window[live[c]]}));
    float[] values = new float[each.layout().size() * statistics.size()];
    List<String> channels = new ArrayList<>();
    for (int f = 0; f < each.layout().size(); f++) {
      int feature = f;
      double[] column = Arrays.stream(vectors).mapToDouble(vector -> vector[feature]).toArray();
      double[] sorted = column.clone();
      Arrays.sort(sorted);
      for (Statistic statistic : statistics) {
        values[channels.size()] = (float) value(statistic, sorted);
        int decisive = decisive(statistic, column);
        channels.add(decisive < 0 ? "" : names.get(live[decisive]));
      }
    }
    return new TracingExtractor.Traced(values, channels);
  }

  private static boolean changes(float[] samples) {
    for (float sample : samples) {
      if (sample != samples[0]) {
        return true;
      }
    }
    return false;
  }

  private static double value(Statistic statistic, double[] sorted) {
    int last = sorted.length - 1;
    return switch (statistic) {
      case MIN -> sorted[0];
      case MEDIAN -> (sorted[last / 2] + sorted[(last + 1) / 2]) / 2;
      case MEAN -> mean(sorted);
      case MAX -> sorted[last];
      case SPREAD -> {
        double mean = mean(sorted);
        yield Math.sqrt(mean(Arrays.stream(sorted).map(x -> (x - mean) * (x - mean)).toArray()));
      }
    };
  }

  /** The channel that holds an extreme, or adds most to the spread; -1 where all have a say. */
  private static int decisive(Statistic statistic, double[] column) {
    double mean = mean(column);
    return switch (statistic) {
      case MIN -> highest(column.length, c -> -column[c]);
      case MAX -> highest(column.length, c -> column[c]);
      case SPREAD -> highest(column.length, c -> Math.abs(column[c] - mean));
      case MEDIAN, MEAN -> -1;
    };
  }

  private static int highest(int count, IntToDoubleFunction value) {
    int best = 0;
    for (int i = 1; i < count; i++) {
      best = value.applyAsDouble(i) > value.applyAsDouble(best) ? i : best;
    }
    return best;
  }

  private static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  @Override
  public List<Figure> figures(
      Settings settings, FeatureLayout layout, TrainingSet<float[]> features) {
    ClassMeans means = new ClassMeans(layout, features);
    return layout.features().stream()
        .map(Pooled::measure)
        .distinct()
        .map(
            measure ->
                means.figure(
                    Figure.Kind.BARS,
                    "Class means of " + measure,
                    "Over the channels",
                    measure,
                    feature ->
                        measure(feature).equals(measure)
                            ? feature.name().substring(measure.length() + 1)
                            : ""))
        .toList();
  }

  private static String measure(Feature feature) {
    return feature.name().substring(0, feature.name().lastIndexOf('_'));
  }
}
