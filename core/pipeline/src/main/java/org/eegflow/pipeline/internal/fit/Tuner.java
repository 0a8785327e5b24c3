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
  private final Training training;
  private final Progress progress;
  private final Map<Key, Verdict> verdicts = new HashMap<>();

  private record Key(String candidate, int folds, int windows) {}

  /** The scores of a candidate, or why it has none. */
  private record Verdict(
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
  private record Attempt(int[] labels, List<Scores> scores, @Nullable PipelineException failure) {}

  Tuner(Training training, Progress progress) {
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
            .filter(each -> !verdicts.containsKey(key(each, tuning)))
            .toList(),
        folds,
        tuning);
    Function<Candidate, Verdict> verdict =
        each -> Objects.requireNonNull(verdicts.get(key(each, tuning)));
    List<PipelineException> failures =
        entry.candidates().stream()
            .map(verdict)
            .map(Verdict::failure)
            .filter(Objects::nonNull)
            .toList();
    Comparator<Verdict> merit =
        Comparator.<Verdict>comparingDouble(each -> each.of(tuning.metric()))
            .thenComparingDouble(Verdict::auc);
    Candidate best =
        entry.candidates().stream()
            .filter(each -> verdict.apply(each).failure() == null)
            .reduce(BinaryOperator.maxBy(Comparator.comparing(verdict, merit)))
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
    Frame frame = training.frame();
    int[] kept = thinned(tuning.windows());
    return frame
        .folds(
            Frame.pick(training.units(), kept),
            Frame.pick(training.groups(), kept),
            tuning.folds(),
            training.seed())
        .stream()
        .filter(fold -> frame.countClasses(fold.train()) > 1)
        .toList();
  }

  /** The places of about so many units, spread evenly over each class. */
  private int[] thinned(int most) {
    int[] labels = training.frame().labels(training.units());
    long[] credit = new long[training.frame().classes().size()];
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
    List<List<Attempt>> attempts = Parallel.map(folds, fold -> attempts(candidates, fold));
    for (int c = 0; c < candidates.size(); c++) {
      Tally tally = new Tally(training.frame().classes().size());
      PipelineException failure = null;
      for (int fold = 0; fold < folds.size() && failure == null; fold++) {
        Attempt attempt = attempts.get(fold).get(c);
        failure = attempt.failure();
        for (int i = 0; i < attempt.scores().size(); i++) {
          double[] scores = attempt.scores().get(i).values();
          if (scores.length > 0) {
            tally.add(fold, attempt.labels()[i], Classifier.best(scores), scores);
          }
        }
      }
      verdicts.put(
          key(candidates.get(c), tuning),
          new Verdict(tally.accuracy(), tally.balancedAccuracy(), tally.auc().orElse(0), failure));
    }
  }

  /** Features that learn are fitted anew on the fold's own training part. */
  private List<Attempt> attempts(List<Candidate> candidates, TrainingSet.Fold fold) {
    Training inner = training.part(fold.train());
    FeatureFitter fitter = new FeatureFitter(inner);
    List<Supplier<Attempt>> work = new ArrayList<>();
    for (Candidate candidate : candidates) {
      try {
        Features features = fitter.fit(candidate.features());
        int[] all = training.frame().rows(candidate.features(), fold.test());
        int[] present = IntStream.range(0, all.length).filter(i -> all[i] >= 0).toArray();
        int[] rows = Frame.pick(all, present);
        int[] labels = training.frame().labels(Frame.pick(fold.test(), present));
        // Filled now, so that candidates running side by side do not each compute them.
        features.at(inner.rows(candidate.features()));
        features.at(rows);
        work.add(
            () -> new Attempt(labels, new Trained(candidate, inner, features).score(rows), null));
      } catch (PipelineException e) {
        work.add(() -> failed(e));
      }
    }
    return Parallel.map(work, Tuner::attempt);
  }

  private static Attempt attempt(Supplier<Attempt> work) {
    try {
      return work.get();
    } catch (PipelineException e) {
      return failed(e);
    }
  }

  private static Attempt failed(PipelineException failure) {
    return new Attempt(new int[0], List.of(), failure);
  }
}
