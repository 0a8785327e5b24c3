package org.eegflow.methods.internal.classify.means;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Figure;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.classify.ClassWeights;
import org.eegflow.methods.internal.classify.FeatureMoments;
import org.eegflow.methods.internal.linear.Matrices;

/**
 * The pixel goodness of Amorim, Mirkin and Gan. A feature's goodness g is the share of training
 * windows in which it lies nearer to its own class's mean than to any other. Features under the
 * threshold are left out; the others weigh the comparison with each class's mean.
 */
public final class Goodness extends NearestMeanMethod {
  enum Weight {
    GOODNESS,
    INVERSE
  }

  enum Distance {
    EUCLIDEAN,
    PEARSON,
    CENTERED_PEARSON
  }

  private static final Setting<Double> THRESHOLD =
      Setting.number(
              "threshold",
              "Features with less goodness are left out, though never the best. 0.45 suits three classes; tune it for two.",
              0,
              1)
          .orElse("0.45");
  private static final Setting<Double> EXPONENT =
      Setting.number("exponent", "Raises the goodness g to this power, for contrast.", 0, 50)
          .orElse("1");
  private static final Setting<Weight> WEIGHT =
      Setting.choice("weight", "A kept feature weighs g, or 1/(1+g) for inverse.", Weight.class)
          .orElse("goodness");
  private static final Setting<Distance> DISTANCE =
      Setting.choice(
              "distance",
              "Weighted squared distance or weighted correlation; centered-pearson first subtracts the mean of all training windows.",
              Distance.class)
          .orElse("euclidean");

  @Override
  public String name() {
    return "goodness";
  }

  @Override
  public String summary() {
    return "The nearest class mean, each feature weighted by how often it alone is right; for psd-image.";
  }

  @Override
  public List<Setting<?>> settings() {
    return ClassWeights.balancedAfter(THRESHOLD, EXPONENT, WEIGHT, DISTANCE);
  }

  @Override
  State fitMeans(Settings settings, FeatureLayout layout, TrainingSet<float[]> training) {
    double[][] means =
        FeatureMoments.byClass(training).stream()
            .map(FeatureMoments::mean)
            .toArray(double[][]::new);
    double[] goodness = new double[layout.size()];
    for (int i = 0; i < training.size(); i++) {
      float[] vector = training.items().get(i);
      for (int f = 0; f < goodness.length; f++) {
        goodness[f] += isGood(vector[f], means, f, training.labels()[i]) ? 1 : 0;
      }
    }
    Arrays.setAll(goodness, f -> goodness[f] / training.size());
    double threshold = Math.min(settings.get(THRESHOLD), Arrays.stream(goodness).max().orElse(0));
    Arrays.setAll(goodness, f -> goodness[f] < threshold ? 0 : goodness[f]);
    return State.builder()
        .put("classes", means)
        .put("grand", FeatureMoments.of(training.items()).mean())
        .put("goodness", goodness)
        .build();
  }

  private static boolean isGood(double value, double[][] means, int feature, int label) {
    double own = Math.abs(value - means[label][feature]);
    for (int c = 0; c < means.length; c++) {
      if (c != label && Math.abs(value - means[c][feature]) <= own) {
        return false;
      }
    }
    return true;
  }

  @Override
  Function<float[], double[]> closeness(Settings settings, State fitted) {
    double[] goodness = fitted.doubles("goodness");
    int[] kept = IntStream.range(0, goodness.length).filter(f -> goodness[f] > 0).toArray();
    double exponent = settings.get(EXPONENT);
    boolean inverse = settings.get(WEIGHT) == Weight.INVERSE;
    double[] weights =
        Arrays.stream(kept)
            .mapToDouble(f -> StrictMath.pow(goodness[f], exponent))
            .map(g -> inverse ? 1 / (1 + g) : g)
            .toArray();
    Distance distance = settings.get(DISTANCE);
    double[] origin =
        distance == Distance.CENTERED_PEARSON
            ? fitted.doubles("grand")
            : new double[goodness.length];
    UnaryOperator<double[]> view =
        all -> {
          double[] values = new double[kept.length];
          Arrays.setAll(values, i -> all[kept[i]] - origin[kept[i]]);
          return distance == Distance.EUCLIDEAN ? values : unit(values, weights);
        };
    List<double[]> means = Arrays.stream(fitted.doubleRows("classes")).map(view).toList();
    return features -> {
      double[] values = view.apply(Matrices.toDoubles(features));
      return means.stream()
          .mapToDouble(
              mean ->
                  distance == Distance.EUCLIDEAN
                      ? -squaredDistance(values, mean, weights)
                      : Matrices.dot(values, mean))
          .toArray();
    };
  }

  private static double squaredDistance(double[] a, double[] b, double[] weights) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }

  /** Centred, weighted and scaled so that a dot product is the weighted correlation. */
  private static double[] unit(double[] values, double[] weights) {
    double mean = Matrices.dot(values, weights) / Arrays.stream(weights).sum();
    double[] centred = new double[values.length];
    Arrays.setAll(centred, i -> (values[i] - mean) * Math.sqrt(weights[i]));
    double length = Math.sqrt(Matrices.dot(centred, centred));
    return Arrays.stream(centred).map(value -> length > 0 ? value / length : 0).toArray();
  }

  @Override
  public List<Figure> figures(
      Settings settings, FeatureLayout layout, State fitted, TrainingSet<float[]> training) {
    return model(fitted)
        .map(model -> GoodnessMap.of(layout, model.state("means").doubles("goodness")))
        .stream()
        .toList();
  }
}
