package org.eegflow.methods.internal.classify.wrap;

import java.util.ArrayList;
import java.util.List;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.ClassifierMethod;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Figure;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;

/** Another classifier, fitted on the vectors that pass the {@link TrainingFilter}. */
public final class FilteredClassifier implements ClassifierMethod {
  private static final Setting<Integer> RUNS =
      Setting.integer("runs", "Runs of k-means; a window misplaced in all is dropped.", 1, 1000)
          .orElse("10");
  private static final Setting<Boolean> BALANCE =
      Setting.flag("balance", "Then drop windows at random until the classes are equally large.")
          .orElse("true");

  @Override
  public String name() {
    return "filtered";
  }

  @Override
  public String summary() {
    return "Drops the training windows that k-means puts with another class, then fits another classifier.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(InnerClassifier.CLASSIFIER, RUNS, BALANCE);
  }

  @Override
  public State fit(Settings settings, FeatureLayout layout, TrainingSet<float[]> training) {
    TrainingFilter filter = TrainingFilter.of(training, settings.get(RUNS), settings.get(BALANCE));
    InnerClassifier inner = new InnerClassifier(settings.get(InnerClassifier.CLASSIFIER), layout);
    return State.builder()
        .put("kept", filter.kept())
        .put("misplaced", filter.misplaced())
        .put("classifier", inner.fit(training.subset(filter.kept())))
        .build();
  }

  @Override
  public Classifier load(Settings settings, FeatureLayout layout, State fitted) {
    return new InnerClassifier(settings.get(InnerClassifier.CLASSIFIER), layout)
        .load(fitted.state("classifier"));
  }

  @Override
  public List<Figure> figures(
      Settings settings, FeatureLayout layout, State fitted, TrainingSet<float[]> training) {
    TrainingFilter filter =
        new TrainingFilter(fitted.integers("kept"), fitted.integers("misplaced"));
    List<Figure> figures = new ArrayList<>();
    figures.add(FilterFigures.scatter(filter, training));
    figures.add(FilterFigures.counts(filter, training));
    figures.addAll(
        new InnerClassifier(settings.get(InnerClassifier.CLASSIFIER), layout)
            .figures(fitted.state("classifier"), training.subset(filter.kept())));
    return figures;
  }
}
