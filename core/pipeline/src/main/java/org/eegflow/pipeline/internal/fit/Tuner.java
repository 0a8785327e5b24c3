package org.eegflow.pipeline.internal.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eegflow.methods.Classifier;
import org.eegflow.methods.TrainingSet;
import org.eegflow.pipeline.internal.Parallel;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.file.Candidate;
import org.eegflow.pipeline.internal.file.ClassifierEntry;
import org.eegflow.pipeline.internal.file.Tuning;
import org.eegflow.pipeline.internal.model.Scores;
import org.jspecify.annotations.Nullable;

/** Chooses among candidates by inner folds of one training set. For one thread at a time. */
final class Tuner {
  private final TrainingUnits training;
  private final Progress progress;
  private final Map<Key, MeanScore> meanScores = new HashMap<>();

  private record Key(String candidate, int folds, int windows) {}

  /** The scores of a candidate, or why it has none. */
  private record MeanScore(
      double accuracy, double balanced, double auc, @Nullable PipelineException failure) {
    double of(Tuning.Metric metric) {
      return switch (metric) {
        case ACCURACY -> accuracy;
        case BALANCED_ACCURACY -> balanced;
        case AUC -> auc;
      };
    }
  }

  /** A candidate's scores for the test units of one fold, or why it has none. */
  private record FoldScores(
      int[] labels, List<Scores> scores, @Nullable PipelineException failure) {}

  Tuner(TrainingUnits training, Progress progress) {
    this.training = training;
    this.progress = progress;
  }

  /** The best by the entry's metric; a tie goes to the higher AUC, then to the first listed. */
  Candidate choose(ClassifierEntry entry) {
    if (entry.candidates().size() == 1) {
      return entry.candidates().get(0);
    }
    Tuning tuning = entry.tuning();
    List<TrainingSet.Fold> folds = folds(tuning);
    if (folds.isEmpty()) {
      throw entry
          .place()
          .error("too few training windows to choose among listed values; give one value");
    }
    judge(
        entry.candidates().stream()
            .filter(each -> !meanScores.containsKey(key(each, tuning)))
            .toList(),
        folds,
        tuning);
    Function<Candidate, MeanScore> meanScore =
        each -> Objects.requireNonNull(meanScores.get(key(each, tuning)));
    List<PipelineException> failures =
        entry.candidates().stream()
            .map(meanScore)
            .map(MeanScore::failure)
            .filter(Objects::nonNull)
            .toList();
    Comparator<MeanScore> merit =
        Comparator.<MeanScore>comparingDouble(each -> each.of(tuning.metric()))
            .thenComparingDouble(MeanScore::auc);
    Candidate best =
        entry.candidates().stream()
            .filter(each -> meanScore.apply(each).failure() == null)
            .reduce(BinaryOperator.maxBy(Comparator.comparing(meanScore, merit)))
            .orElseThrow(() -> failures.get(0));
    failures.forEach(
        each ->
            progress.warn(
                each.getMessage() + "; '" + entry.name() + "' chooses without this candidate"));
    return best;
  }

  private static Key key(Candidate candidate, Tuning tuning) {
    return new Key(candidate.key(), tuning.folds(), tuning.windows());
  }

  private List<TrainingSet.Fold> folds(Tuning tuning) {
    LabelledWindows labelled = training.labelled();
    int[] kept = thinned(tuning.windows());
    return labelled
        .folds(
            LabelledWindows.pick(training.units(), kept),
            LabelledWindows.pick(training.groups(), kept),
            tuning.folds(),
            training.seed())
        .stream()
        .filter(fold -> labelled.countClasses(fold.train()) > 1)
        .toList();
  }

  /** The indexes of about this many units, spread evenly over each class. */
  private int[] thinned(int most) {
    int[] labels = training.labelled().labels(training.units());
    long[] credit = new long[training.labelled().classes().size()];
    IntStream.Builder kept = IntStream.builder();
    for (int i = 0; i < labels.length; i++) {
      if (credit[labels[i]] >= 0) {
        kept.add(i);
        credit[labels[i]] -= labels.length;
      }
      credit[labels[i]] += Math.min(most, labels.length);
    }
    return kept.build().toArray();
  }

  private void judge(List<Candidate> candidates, List<TrainingSet.Fold> folds, Tuning tuning) {
    List<List<FoldScores>> attempts = Parallel.map(folds, fold -> attempts(candidates, fold));
    for (int c = 0; c < candidates.size(); c++) {
      MetricCounts metricCounts = new MetricCounts(training.labelled().classes().size());
      PipelineException failure = null;
      for (int fold = 0; fold < folds.size() && failure == null; fold++) {
        FoldScores attempt = attempts.get(fold).get(c);
        failure = attempt.failure();
        for (int i = 0; i < attempt.scores().size(); i++) {
          double[] scores = attempt.scores().get(i).values();
          if (scores.length > 0) {
            metricCounts.add(fold, attempt.labels()[i], Classifier.best(scores), scores);
          }
        }
      }
      meanScores.put(
          key(candidates.get(c), tuning),
          new MeanScore(
              metricCounts.accuracy(),
              metricCounts.balancedAccuracy(),
              metricCounts.auc().orElse(0),
              failure));
    }
  }

  /** Features that learn are fitted anew on the fold's own training part. */
  private List<FoldScores> attempts(List<Candidate> candidates, TrainingSet.Fold fold) {
    TrainingUnits inner = training.part(fold.train());
    FeatureFitter fitter = new FeatureFitter(inner);
    List<Supplier<FoldScores>> work = new ArrayList<>();
    for (Candidate candidate : candidates) {
      try {
        FeatureTable features = fitter.fit(candidate.features());
        int[] all = training.labelled().rows(candidate.features(), fold.test());
        int[] present = IntStream.range(0, all.length).filter(i -> all[i] >= 0).toArray();
        int[] rows = LabelledWindows.pick(all, present);
        int[] labels = training.labelled().labels(LabelledWindows.pick(fold.test(), present));
        // Filled now, so that candidates running side by side do not each compute them.
        features.at(inner.rows(candidate.features()));
        features.at(rows);
        work.add(
            () ->
                new FoldScores(
                    labels, new FittedCandidate(candidate, inner, features).score(rows), null));
      } catch (PipelineException e) {
        work.add(() -> failed(e));
      }
    }
    return Parallel.map(work, Tuner::attempt);
  }

  private static FoldScores attempt(Supplier<FoldScores> work) {
    try {
      return work.get();
    } catch (PipelineException e) {
      return failed(e);
    }
  }

  private static FoldScores failed(PipelineException failure) {
    return new FoldScores(new int[0], List.of(), failure);
  }
}
