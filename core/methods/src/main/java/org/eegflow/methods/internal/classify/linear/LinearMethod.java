package org.eegflow.methods.internal.classify.linear;

import java.util.Arrays;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.classify.ClassScores;
import org.eegflow.methods.internal.classify.CompactClassifierMethod;
import org.eegflow.methods.internal.classify.Scaler;
import org.eegflow.methods.internal.linear.Matrices;

/** A classifier whose logits are weights·x + bias, on scaled features. */
abstract class LinearMethod extends CompactClassifierMethod {
  static final Setting<Boolean> STANDARDIZE =
      Setting.flag("standardize", "Scale features to unit variance first.").orElse("true");

  /** A row of weights and a bias for each class. */
  record Coefficients(double[][] weights, double[] biases) {}

  /** Fits on centred vectors, {@code [item][feature]}, which it may overwrite. */
  abstract Coefficients fitCoefficients(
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
    Coefficients coefficients = fitCoefficients(settings, vectors, training, classWeights);
    return State.builder()
        .put("scaler", scaler.toState())
        .put("weights", coefficients.weights())
        .put("biases", coefficients.biases())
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
      return ClassScores.fromLogits(logits);
    };
  }
}
