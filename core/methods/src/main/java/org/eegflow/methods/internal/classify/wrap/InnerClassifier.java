package org.eegflow.methods.internal.classify.wrap;

import java.util.List;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.ClassifierMethod;
import org.eegflow.methods.Configured;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Figure;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.classify.ClassIndexes;

/** A classifier inside another, with the features it will see. */
record InnerClassifier(Configured<ClassifierMethod> classifier, FeatureLayout layout) {
  static final Setting<Configured<ClassifierMethod>> CLASSIFIER =
      Setting.method("classifier", "The classifier to use.", ClassifierMethod.class).orElse("svm");
  static final Setting<Integer> FOLDS =
      Setting.integer("folds", "The number of inner folds of the training data.", 2, 100)
          .orElse("5");

  State fit(TrainingSet<float[]> training) {
    return classifier.method().fit(classifier.settings(), layout, training);
  }

  Classifier load(State fitted) {
    return classifier.method().load(classifier.settings(), layout, fitted);
  }

  List<Figure> figures(State fitted, TrainingSet<float[]> training) {
    return classifier.method().figures(classifier.settings(), layout, fitted, training);
  }

  /** Each vector's scores from a fit that did not see its group. */
  double[][] heldOutScores(TrainingSet<float[]> training, List<TrainingSet.Fold> folds) {
    double[][] scores = new double[training.size()][];
    for (TrainingSet.Fold fold : folds) {
      double[][] held =
          load(fit(training.subset(fold.train())))
              .scores(training.subset(fold.test()).items().toArray(float[][]::new));
      for (int i = 0; i < held.length; i++) {
        scores[fold.test()[i]] = held[i];
      }
    }
    return scores;
  }

  /** Folds of whole groups; a lone group is cut into stretches of time, class by class. */
  static List<TrainingSet.Fold> folds(Settings settings, TrainingSet<float[]> training) {
    int count = settings.get(FOLDS);
    List<TrainingSet.Fold> folds = training.folds(count);
    if (folds.isEmpty()) {
      int[] stretches = new int[training.size()];
      for (int c = 0; c < training.classes().size(); c++) {
        int[] members = ClassIndexes.of(training, c);
        for (int i = 0; i < members.length; i++) {
          stretches[members[i]] = c * count + (int) ((long) i * count / members.length);
        }
      }
      folds =
          new TrainingSet<>(
                  training.items(),
                  training.labels(),
                  stretches,
                  training.classes(),
                  training.seed())
              .folds(count);
    }
    if (folds.isEmpty()) {
      throw new MethodException(
          "inner folds need at least two training windows", settings.toValue().line());
    }
    return folds;
  }
}
