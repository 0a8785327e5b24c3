package org.eegflow.methods.internal.classify.linear;

import java.util.Arrays;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.classify.CompactClassifierMethod;
import org.eegflow.methods.internal.classify.Scaler;
import org.eegflow.methods.internal.classify.Scores;
import org.eegflow.methods.internal.linear.Matrices;

/** A classifier whose logits are weights·x + bias, on scaled features. */
abstract class LinearMethod extends CompactClassifierMethod {
  static final Setting<Boolean> STANDARDIZE =
      Setting.flag("standardize", "Scale features to unit variance first.").orElse("true");

  /** A row of weights and a bias for each class. */
  record Planes(double[][] weights, double[] biases) {}

  /** Fits on centred vectors, {@code [item][feature]}, which it may overwrite. */
  abstract Planes fitPlanes(
      Settings settings, double[][] vectors, TrainingSet<?> training, double[] classWeights);

  @Override
  protected State fitPresent(
      Settings settings,
      FeatureLayout layout,
      TrainingSet<float[]> training,
      double[] classWeights) {
    Scaler standard = Scaler.standardizing(training.items());
    Scaler scaler = settings.get(STANDARDIZE) ? standard : standard.centringOnly();
    double[][] vectors =
        training.items().stream().map(scaler::applyExactly).toArray(double[][]::new);
    Planes planes = fitPlanes(settings, vectors, training, classWeights);
    return State.builder()
        .put("scaler", scaler.toState())
        .put("weights", planes.weights())
        .put("biases", planes.biases())
        .build();
  }

  @Override
  protected Classifier loadPresent(Settings settings, FeatureLayout layout, State fitted) {
    Scaler scaler = Scaler.from(fitted.state("scaler"));
    double[][] weights = fitted.doubleRows("weights");
    double[] biases = fitted.doubles("biases");
    return features -> {
      double[] vector = scaler.applyExactly(features);
      double[] logits = new double[biases.length];
      Arrays.setAll(logits, c -> Matrices.dot(weights[c], vector) + biases[c]);
      return Scores.fromLogits(logits);
    };
  }
}
