package org.eegflow.methods.internal.classify.means;

import java.util.Arrays;
import java.util.function.Function;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.classify.ClassScores;
import org.eegflow.methods.internal.classify.CompactClassifierMethod;
import org.eegflow.methods.internal.classify.Priors;
import org.eegflow.methods.internal.classify.Temperature;

/** Classifies by closeness to each class's mean, scaled into probabilities on the training data. */
abstract class NearestMeanMethod extends CompactClassifierMethod {
  abstract State fitMeans(Settings settings, FeatureLayout layout, TrainingSet<float[]> training);

  /** A vector's closeness to each class: the larger, the closer. */
  abstract Function<float[], double[]> closeness(Settings settings, State means);

  @Override
  protected State fitPresent(
      Settings settings,
      FeatureLayout layout,
      TrainingSet<float[]> training,
      double[] classWeights) {
    State means = fitMeans(settings, layout, training);
    double[][] margins =
        training.items().stream().map(closeness(settings, means)).toArray(double[][]::new);
    return State.builder()
        .put("means", means)
        .put("scale", Temperature.fit(margins, training.labels()))
        .put("priors", Priors.logs(training, classWeights))
        .build();
  }

  @Override
  protected Classifier loadPresent(Settings settings, FeatureLayout layout, State fitted) {
    Function<float[], double[]> closeness = closeness(settings, fitted.state("means"));
    double scale = fitted.number("scale");
    double[] priors = fitted.doubles("priors");
    return features -> {
      double[] logits = closeness.apply(features);
      Arrays.setAll(logits, c -> scale * logits[c] + priors[c]);
      return ClassScores.fromLogits(logits);
    };
  }
}
