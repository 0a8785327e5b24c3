package org.eegflow.pipeline.internal.evaluate;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.eegflow.methods.Figure;
import org.eegflow.pipeline.internal.file.ClassifierEntry;
import org.eegflow.pipeline.internal.fit.FittedCandidate;
import org.eegflow.pipeline.internal.fit.Grouping;
import org.eegflow.pipeline.internal.fit.LabelledWindows;
import org.eegflow.pipeline.internal.fit.MetricCounts;
import org.eegflow.pipeline.internal.model.WindowPrediction;
import org.jspecify.annotations.Nullable;

/** One classifier's predictions over all folds, and the metrics computed from them. */
final class FoldPredictions {
  private static final int FEWEST_GROUPS = 5;

  private final ClassifierEntry entry;
  private final LabelledWindows labelled;
  private final Map<Integer, Outcome> outcomes = new TreeMap<>();
  private final Map<String, Integer> chosen = new LinkedHashMap<>();
  private @Nullable FittedCandidate first;

  /** What one fit answered; {@code trained} is kept only for the first fold. */
  record Answers(
      int[] units,
      List<WindowPrediction> predictions,
      String chosen,
      @Nullable FittedCandidate trained) {}

  FoldPredictions(ClassifierEntry entry, LabelledWindows labelled) {
    this.entry = entry;
    this.labelled = labelled;
  }

  void add(int fold, Answers answers) {
    for (int i = 0; i < answers.units().length; i++) {
      int unit = answers.units()[i];
      outcomes.put(unit, new Outcome(labelled.recording(unit), fold, answers.predictions().get(i)));
    }
    if (!answers.chosen().isEmpty()) {
      chosen.merge(answers.chosen(), 1, Integer::sum);
    }
    first = first == null ? answers.trained() : first;
  }

  ClassifierEntry entry() {
    return entry;
  }

  FittedCandidate firstFit() {
    return Objects.requireNonNull(first);
  }

  private WindowPrediction prediction(int unit) {
    return Objects.requireNonNull(outcomes.get(unit)).prediction();
  }

  private int[] tested() {
    return outcomes.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  private int[] answered() {
    return Arrays.stream(tested()).filter(unit -> prediction(unit).label() != null).toArray();
  }

  private MetricCounts metricCounts(int[] units) {
    MetricCounts metricCounts = new MetricCounts(labelled.classes().size());
    for (int unit : units) {
      WindowPrediction prediction = prediction(unit);
      metricCounts.add(
          Objects.requireNonNull(outcomes.get(unit)).fold(),
          labelled.unit(unit).label(),
          labelled.classes().indexOf(prediction.label()),
          prediction.scores());
    }
    return metricCounts;
  }

  private static Metrics metrics(MetricCounts metricCounts) {
    return new Metrics(
        metricCounts.windows(),
        metricCounts.accuracy(),
        metricCounts.balancedAccuracy(),
        metricCounts.kappa(),
        metricCounts.auc(),
        metricCounts.chance());
  }

  private Map<String, Metrics> subjects() {
    Map<String, Metrics> subjects = new TreeMap<>();
    labelled
        .bySubject(answered())
        .forEach((subject, units) -> subjects.put(subject, metrics(metricCounts(units))));
    return subjects;
  }

  Metrics metrics(boolean perSubject) {
    if (answered().length == 0) {
      throw entry
          .place()
          .error("no test window could be classified: " + String.join(", ", skipped().keySet()));
    }
    return perSubject ? Metrics.mean(subjects().values()) : metrics(metricCounts(answered()));
  }

  /**
   * What the interval resamples: the split's groups. Where the split has one test side, or a
   * subject is tested alone, they are the coarsest grouping that has enough groups.
   */
  Grouping resampled(Split split, boolean perSubject) {
    if (perSubject && subjects().size() > 1) {
      return Grouping.SUBJECT;
    }
    if (split != Split.GIVEN && split != Split.HALVES) {
      return Folds.grouping(split);
    }
    boolean named =
        Arrays.stream(tested()).allMatch(unit -> labelled.recording(unit).subject() != null);
    return Arrays.stream(Grouping.values())
        .filter(each -> each != Grouping.SUBJECT || named)
        .filter(each -> Set.copyOf(each.groups(labelled, tested())).size() >= FEWEST_GROUPS)
        .findFirst()
        .orElse(Grouping.WINDOW);
  }

  /**
   * The same groups if the other reads the same windows; else recordings, which both have in
   * common.
   */
  Grouping pairedWith(FoldPredictions other, Grouping grouping) {
    boolean alike = trials().equals(other.trials());
    return alike || grouping == Grouping.SUBJECT ? grouping : Grouping.RECORDING;
  }

  private String trials() {
    return entry.candidates().get(0).features().windows().trials();
  }

  /** Where subjects' scores are averaged, each subject weighs the same. */
  Map<Grouping.Group, Resampling.Count> counts(Grouping grouping, boolean perSubject) {
    int[] units = tested();
    List<Grouping.Group> groups = grouping.groups(labelled, units);
    Map<Grouping.Group, Resampling.Count> counts = new LinkedHashMap<>();
    for (int i = 0; i < units.length; i++) {
      String label = prediction(units[i]).label();
      if (label != null) {
        boolean right = label.equals(labelled.classes().get(labelled.unit(units[i]).label()));
        counts.merge(groups.get(i), new Resampling.Count(right ? 1 : 0, 1), Resampling.Count::plus);
      }
    }
    if (perSubject && grouping == Grouping.SUBJECT) {
      counts.replaceAll((group, count) -> new Resampling.Count(count.accuracy(), 1));
    }
    return counts;
  }

  private Map<String, Integer> skipped() {
    Map<String, Integer> skipped = new TreeMap<>();
    outcomes.values().stream()
        .map(each -> each.prediction().info().problem())
        .filter(Objects::nonNull)
        .forEach(reason -> skipped.merge(reason, 1, Integer::sum));
    return skipped;
  }

  ClassifierResult result(
      Metrics metrics,
      ClassifierResult.Interval interval,
      OptionalDouble p,
      double millis,
      List<Figure> figures) {
    MetricCounts all = metricCounts(answered());
    Map<String, Integer> oftenFirst = new LinkedHashMap<>();
    chosen.entrySet().stream()
        .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
        .forEachOrdered(each -> oftenFirst.put(each.getKey(), each.getValue()));
    return new ClassifierResult(
        entry.name(),
        entry.description(),
        metrics,
        interval,
        p,
        all.confusion(),
        all.unsure(),
        skipped(),
        (int)
            Arrays.stream(answered())
                .filter(unit -> prediction(unit).info().artifact() != null)
                .count(),
        subjects(),
        oftenFirst,
        millis,
        figures,
        List.copyOf(outcomes.values()));
  }
}
