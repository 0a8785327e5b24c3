package org.eegflow.methods.internal.classify.neighbors;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.classify.BatchClassifier;
import org.eegflow.methods.internal.classify.ClassIndexes;
import org.eegflow.methods.internal.classify.CompactClassifierMethod;
import org.eegflow.methods.internal.classify.Divergences;
import org.eegflow.methods.internal.classify.Scaler;
import org.eegflow.methods.internal.distance.Measure;
import org.eegflow.methods.internal.distance.PointTable;

/** Stores the training vectors and finds a query's nearest; subclasses count the votes. */
abstract class NeighborMethod extends CompactClassifierMethod {
  enum Distance {
    EUCLIDEAN,
    KL
  }

  static final Setting<Integer> K =
      Setting.integer("k", "Neighbours that vote; all windows if there are fewer.", 1, 10_000)
          .orElse("5");
  static final Setting<Distance> DISTANCE =
      Setting.choice(
              "distance",
              "kl is the symmetric Kullback-Leibler divergence, for psd-distribution.",
              Distance.class)
          .orElse("euclidean");
  static final Setting<Scaler.Use> STANDARDIZE =
      Setting.choice(
              "standardize",
              "Scale features to unit variance; auto does, except for kl and distributions.",
              Scaler.Use.class)
          .orElse("auto");

  /** The rule that turns neighbours into class scores. */
  abstract Function<Neighbors, double[]> voting(Settings settings, double[] classWeights);

  @Override
  protected State fitPresent(
      Settings settings,
      FeatureLayout layout,
      TrainingSet<float[]> training,
      double[] classWeights) {
    boolean kl = settings.get(DISTANCE) == Distance.KL;
    if (kl) {
      Divergences.check(settings, settings.get(STANDARDIZE), layout, training.items());
    }
    Scaler scaler =
        settings
            .get(STANDARDIZE)
            .fit(training.items(), !kl && layout.form() != FeatureLayout.Form.DISTRIBUTION);
    int[] byClass =
        IntStream.range(0, classWeights.length)
            .flatMap(c -> Arrays.stream(ClassIndexes.of(training, c)))
            .toArray();
    int[] ends = training.counts();
    for (int c = 1; c < ends.length; c++) {
      ends[c] += ends[c - 1];
    }
    return State.builder()
        .put("scaler", scaler.toState())
        .put("points", scaler.apply(training.subset(byClass).items()))
        .put("ends", ends)
        .put("weights", classWeights)
        .build();
  }

  @Override
  protected Classifier loadPresent(Settings settings, FeatureLayout layout, State fitted) {
    Scaler scaler = Scaler.from(fitted.state("scaler"));
    float[][] points = fitted.floatRows("points");
    boolean kl = settings.get(DISTANCE) == Distance.KL;

    int[] ends = fitted.integers("ends");
    int k = Math.min(settings.get(K), points.length);
    Function<Neighbors, double[]> voting = voting(settings, fitted.doubles("weights"));
    if (kl
        && layout.form() == FeatureLayout.Form.DISTRIBUTION
        && ScreenedSearch.isWorthwhile(points.length, ends.length, k)) {
      ScreenedSearch search = new ScreenedSearch(points, ends, k);
      return features -> voting.apply(search.find(features));
    }
    PointTable table = new PointTable(kl ? Measure.DIVERGENCE : Measure.SQUARED_DISTANCE, points);
    return (BatchClassifier)
        batch ->
            table.compareAll(
                scaler.apply(Arrays.asList(batch)),
                row -> voting.apply(Neighbors.find(row, ends, k)));
  }
}
