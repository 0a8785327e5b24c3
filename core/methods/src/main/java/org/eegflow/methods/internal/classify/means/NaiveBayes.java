package org.eegflow.methods.internal.classify.means;

import java.util.List;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.classify.ClassScores;
import org.eegflow.methods.internal.classify.ClassWeights;
import org.eegflow.methods.internal.classify.CompactClassifierMethod;
import org.eegflow.methods.internal.classify.FeatureMoments;
import org.eegflow.methods.internal.classify.Priors;

/** Gaussian naive Bayes in log space: the logit is ln prior − ½ Σ (ln v + (x − m)² / v). */
public final class NaiveBayes extends CompactClassifierMethod {
  private static final Setting<Double> FLOOR =
      Setting.number(
              "variance-floor",
              "The least variance of a feature in a class, as a share of its variance overall.",
              1e-15,
              1)
          .orElse("0.000001");

  @Override
  public String name() {
    return "naive-bayes";
  }

  @Override
  public String summary() {
    return "Gaussian naive Bayes: each feature is an independent normal variable within a class.";
  }

  @Override
  public List<Setting<?>> settings() {
    return ClassWeights.balancedAfter(FLOOR);
  }

  @Override
  protected State fitPresent(
      Settings settings,
      FeatureLayout layout,
      TrainingSet<float[]> training,
      double[] classWeights) {
    List<FeatureMoments> classes = FeatureMoments.byClass(training);
    int[] counts = training.counts();
    FeatureMoments overall = FeatureMoments.pooled(classes, counts);
    double floor = settings.get(FLOOR);
    double[] offsets = Priors.logs(training, classWeights);
    double[][] precisions = new double[counts.length][layout.size()];
    for (int f = 0; f < layout.size(); f++) {
      if (!overall.varies(f)) {
        continue;
      }
      double total = overall.variance()[f];
      for (int c = 0; c < counts.length; c++) {
        // One vector says nothing of its class's spread.
        double variance =
            counts[c] < 2 ? total : Math.max(classes.get(c).variance()[f], floor * total);
        precisions[c][f] = 1 / variance;
        offsets[c] -= Math.log(variance) / 2;
      }
    }
    return State.builder()
        .put("means", classes.stream().map(FeatureMoments::mean).toArray(double[][]::new))
        .put("precisions", precisions)
        .put("offsets", offsets)
        .build();
  }

  @Override
  protected Classifier loadPresent(Settings settings, FeatureLayout layout, State fitted) {
    double[][] means = fitted.doubleRows("means");
    double[][] precisions = fitted.doubleRows("precisions");
    double[] offsets = fitted.doubles("offsets");
    return features -> {
      double[] logits = new double[offsets.length];
      for (int c = 0; c < logits.length; c++) {
        double squares = 0;
        for (int f = 0; f < features.length; f++) {
          double gap = features[f] - means[c][f];
          squares += gap * gap * precisions[c][f];
        }
        logits[c] = offsets[c] - squares / 2;
      }
      return ClassScores.fromLogits(logits);
    };
  }
}
