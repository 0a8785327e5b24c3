package org.eegflow.methods.internal.classify.wrap;

import java.util.Arrays;
import java.util.List;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.ClassifierMethod;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Figure;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.classify.BatchClassifier;
import org.eegflow.methods.internal.classify.ClassScores;
import org.eegflow.methods.internal.classify.Temperature;

/** Temperature scaling: one factor on the log scores, fitted on inner folds. */
public final class CalibratedClassifier implements ClassifierMethod {
  @Override
  public String name() {
    return "calibrated";
  }

  @Override
  public String summary() {
    return "Makes another classifier's scores match how often it is right on inner folds; labels stay the same.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(InnerClassifier.CLASSIFIER, InnerClassifier.FOLDS);
  }

  @Override
  public State fit(Settings settings, FeatureLayout layout, TrainingSet<float[]> training) {
    InnerClassifier inner = new InnerClassifier(settings.get(InnerClassifier.CLASSIFIER), layout);
    double[][] margins =
        Arrays.stream(inner.heldOutScores(training, InnerClassifier.folds(settings, training)))
            .map(scores -> logs(scores, 1))
            .toArray(double[][]::new);
    return State.builder()
        .put("factor", Temperature.fit(margins, training.labels()))
        .put("classifier", inner.fit(training))
        .build();
  }

  @Override
  public BatchClassifier load(Settings settings, FeatureLayout layout, State fitted) {
    Classifier inner =
        new InnerClassifier(settings.get(InnerClassifier.CLASSIFIER), layout)
            .load(fitted.state("classifier"));
    double factor = fitted.number("factor");
    return batch ->
        Arrays.stream(inner.scores(batch))
            .map(scores -> ClassScores.fromLogits(logs(scores, factor)))
            .toArray(double[][]::new);
  }

  @Override
  public List<Figure> figures(
      Settings settings, FeatureLayout layout, State fitted, TrainingSet<float[]> training) {
    return new InnerClassifier(settings.get(InnerClassifier.CLASSIFIER), layout)
        .figures(fitted.state("classifier"), training);
  }

  private static double[] logs(double[] scores, double factor) {
    return Arrays.stream(scores).map(score -> factor * StrictMath.log(score)).toArray();
  }
}
