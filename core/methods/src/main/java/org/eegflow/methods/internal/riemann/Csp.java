package org.eegflow.methods.internal.riemann;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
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
import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.features.SimpleExtractor;
import org.eegflow.methods.internal.linear.Matrices;

/**
 * Common spatial patterns: ln(wᵀ C w) for a window's {@link BlockCovariance} C and the filters w
 * that solve A w = λ (A + B) w with λ farthest from ½. A and B are the mean covariances of two
 * classes. With more classes, each is set against the mean of the others. Gives {@code
 * [block][class][filter]}.
 *
 * <p>Ramoser, Müller-Gerking and Pfurtscheller, "Optimal spatial filtering of single trial EEG
 * during imagined hand movement", 2000.
 */
public final class Csp implements ExtractorMethod {
  private static final Setting<Integer> FILTERS =
      Setting.integer(
              "filters",
              "Filters for each band, at most; with over two classes, for each class too.",
              1,
              256)
          .orElse("6");

  @Override
  public String name() {
    return "csp";
  }

  @Override
  public String summary() {
    return "Log power after the spatial filters that separate the classes best (common spatial patterns).";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(FILTERS, WindowCovariances.DELAYS, WindowCovariances.LAG);
  }

  @Override
  public boolean learns(Settings settings) {
    return true;
  }

  @Override
  public boolean needsLabels(Settings settings) {
    return true;
  }

  @Override
  public State fit(Settings settings, WindowShape input, TrainingSet<float[][]> training) {
    WindowCovariances covariances = new WindowCovariances(name(), settings, input, State.EMPTY);
    List<State> blocks = new ArrayList<>();
    for (int block = 0; block < covariances.blocks().size(); block++) {
      List<double[][]> means = classMeans(covariances, block, training);
      List<double[]> filters = new ArrayList<>();
      for (int own = 0; own < (means.size() == 2 ? 1 : means.size()); own++) {
        List<double[][]> others = new ArrayList<>(means);
        double[][] target = others.remove(own);
        double[][] total = Matrices.average(others);
        Matrices.addScaled(total, 1, target);
        SpatialFilters all = SpatialFilters.of(target, total);
        IntStream.range(0, all.filters().length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -Math.abs(all.ratios()[i] - 0.5)))
            .limit(settings.get(FILTERS))
            .forEach(i -> filters.add(all.filters()[i]));
      }
      blocks.add(State.builder().put("filters", filters.toArray(double[][]::new)).build());
    }
    return State.builder().putStates("blocks", blocks).build();
  }

  private static List<double[][]> classMeans(
      WindowCovariances covariances, int block, TrainingSet<float[][]> training) {
    int[] counts = training.counts();
    Map<Integer, double[][]> means = new TreeMap<>();
    for (int i = 0; i < training.size(); i++) {
      int label = training.labels()[i];
      double[][] matrix = covariances.of(block, training.items().get(i));
      double[][] mean =
          means.computeIfAbsent(label, key -> new double[matrix.length][matrix.length]);
      Matrices.addScaled(mean, 1.0 / counts[label], matrix);
    }
    if (means.size() < 2) {
      throw new MethodException("csp needs training windows of at least two classes");
    }
    return List.copyOf(means.values());
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    WindowCovariances covariances = new WindowCovariances(name(), settings, input, State.EMPTY);
    List<double[][]> filters =
        fitted.states("blocks").stream().map(state -> state.doubleRows("filters")).toList();
    List<Feature> features = new ArrayList<>();
    for (int block = 0; block < filters.size(); block++) {
      for (int i = 1; i <= filters.get(block).length; i++) {
        String component = "csp" + i + covariances.blocks().get(block).block().band();
        features.add(new Feature(component, component));
      }
    }
    return new SimpleExtractor(
        new FeatureLayout(FeatureLayout.Form.VALUES, features),
        window ->
            Series.concatenate(
                IntStream.range(0, filters.size())
                    .mapToObj(block -> logPowers(filters.get(block), covariances.of(block, window)))
                    .toList()));
  }

  private static float[] logPowers(double[][] filters, double[][] covariance) {
    double[][] filtered = Matrices.multiply(filters, covariance);
    float[] powers = new float[filters.length];
    for (int i = 0; i < powers.length; i++) {
      powers[i] = (float) Math.log(Matrices.dot(filtered[i], filters[i]));
    }
    return powers;
  }

  @Override
  public List<Figure> figures(
      Settings settings, FeatureLayout layout, TrainingSet<float[]> features) {
    return WindowCovariances.powers("Log power", layout, features);
  }
}
