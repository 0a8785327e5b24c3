package org.eegflow.pipeline.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegflow.methods.TrainingSet;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.file.Candidate;
import org.eegflow.pipeline.internal.file.ClassifierEntry;
import org.eegflow.pipeline.internal.file.DetectorEntry;
import org.eegflow.pipeline.internal.file.FeatureRecipe;
import org.eegflow.pipeline.internal.model.EpisodeStage;

/**
 * Tunes and fits classifiers on one set of training units: all of them for {@code train}, a fold's
 * for {@code evaluate}. What entries have in common is fitted once. For one thread at a time.
 */
public final class Fitter {
  private static final int THRESHOLD_FOLDS = 3;

  private final TrainingUnits training;
  private final Progress progress;
  private final FeatureFitter features;
  private final Tuner tuner;
  private final Map<String, Optional<Fitter>> subjects = new HashMap<>();

  /** Inner folds keep {@code grouping}, or the next looser one if it cannot divide the units. */
  public Fitter(
      LabelledWindows labelled, int[] units, Grouping grouping, long seed, Progress progress) {
    this(TrainingUnits.of(labelled, units, grouping, seed), progress);
  }

  private Fitter(TrainingUnits training, Progress progress) {
    this.training = training;
    this.progress = progress;
    this.features = new FeatureFitter(training);
    this.tuner = new Tuner(training, progress);
  }

  public FittedCandidate fit(ClassifierEntry entry) {
    Candidate chosen = tuner.choose(entry);
    return new FittedCandidate(chosen, training, features.fit(chosen.features()));
  }

  /** The detector on this entry, with its threshold chosen in inner folds if it states a rate. */
  public EpisodeStage detector(DetectorEntry detector, ClassifierEntry entry) {
    LabelledWindows labelled = training.labelled();
    if (detector.falseAlarmsPerDay().isEmpty()) {
      return detector.stage(labelled.classes());
    }
    List<HeldOutRecording> held = new ArrayList<>();
    for (TrainingSet.Fold fold :
        labelled.folds(training.units(), training.groups(), THRESHOLD_FOLDS, training.seed())) {
      held.addAll(
          new Fitter(training.part(fold.train()), progress)
              .fit(entry)
              .predictWhole(fold.test())
              .orElseThrow(
                  () ->
                      detector
                          .place()
                          .error(
                              "'false-alarms-per-day' needs each class in two training recordings or more")));
    }
    return ThresholdChoice.choose(detector, labelled.classes(), held, progress);
  }

  public static void requireSubjects(ClassifierEntry entry, LabelledWindows labelled) {
    if (entry.perSubject() && labelled.bySubject(labelled.all()).isEmpty()) {
      throw entry.place().error("fitting per subject needs a dataset that names subjects");
    }
  }

  /** A fitter on one subject's units, if they hold two classes. */
  public Optional<Fitter> forSubject(String subject) {
    return subjects.computeIfAbsent(
        subject,
        name ->
            Optional.ofNullable(training.labelled().bySubject(training.units()).get(name))
                .filter(own -> training.labelled().countClasses(own) > 1)
                .map(own -> new Fitter(training.part(own), progress)));
  }

  /** Fits in advance the extractors that are cheaper to fit for many folds at once. */
  public static void shareWork(List<Fitter> fitters, int[] units, List<ClassifierEntry> entries) {
    LabelledWindows labelled = fitters.get(0).training.labelled();
    List<FeatureFitter> features = fitters.stream().map(each -> each.features).toList();
    for (ClassifierEntry entry : entries) {
      FeatureRecipe recipe = entry.candidates().get(0).features();
      if (!entry.perSubject()
          && entry.candidates().stream().allMatch(each -> each.features().equals(recipe))) {
        int[] rows = Arrays.stream(labelled.rows(recipe, units)).filter(row -> row >= 0).toArray();
        FeatureFitter.fitTogether(features, recipe, rows);
      }
    }
  }
}
