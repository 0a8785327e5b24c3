package org.eegflow.pipeline.internal.evaluate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegflow.methods.MethodException;
import org.eegflow.pipeline.internal.Parallel;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.file.ClassifierEntry;
import org.eegflow.pipeline.internal.file.Pipeline;
import org.eegflow.pipeline.internal.fit.Grouping;
import org.eegflow.pipeline.internal.fit.LabelledWindows;
import org.eegflow.pipeline.internal.fit.Trainer;
import org.eegflow.pipeline.internal.fit.WindowedDataset;
import org.eegflow.recordings.DatasetEntry;
import org.jspecify.annotations.Nullable;

/** Scores a pipeline's classifiers on a dataset, fitting everything anew in each fold. */
public final class Evaluator {
  private final Pipeline pipeline;
  private final List<ClassifierEntry> entries;
  private final WindowedDataset windowed;
  private final Options options;
  private final Progress progress;

  /**
   * What to score.
   *
   * @param fit the classifiers, classes and seed, and whether each subject is scored alone
   * @param split null for the strictest that the dataset allows
   * @param pairs whether each pair of classes is scored too
   * @param figures whether the methods' pictures are wanted
   */
  public record Options(
      Trainer.Options fit, @Nullable Split split, boolean pairs, boolean figures) {}

  private Evaluator(
      Pipeline pipeline, List<DatasetEntry> dataset, Options options, Progress progress) {
    this.pipeline = pipeline;
    this.entries = pipeline.classifiers(options.fit().only());
    this.windowed = WindowedDataset.read(entries, dataset, progress);
    this.options = options;
    this.progress = progress;
  }

  public static Evaluation evaluate(
      Pipeline pipeline, List<DatasetEntry> dataset, Options options, Progress progress) {
    if (options.fit().perSubject()) {
      checkPerSubject(dataset, options.split());
    }
    Evaluator evaluator = new Evaluator(pipeline, dataset, options, progress);
    try {
      return evaluator.evaluate();
    } catch (PipelineException | MethodException e) {
      // No result will carry the findings, and they may be the cause.
      evaluator.windowed.findings().stream()
          .filter(finding -> !String.valueOf(e.getMessage()).contains(finding))
          .forEach(progress::warn);
      throw e;
    }
  }

  private static void checkPerSubject(List<DatasetEntry> dataset, @Nullable Split split) {
    if (split == Split.BY_SUBJECT) {
      throw new PipelineException(
          "--per-subject fits a model for each subject, so the split cannot be by-subject");
    }
    for (DatasetEntry entry : dataset) {
      if (entry.subject() == null) {
        throw new PipelineException(
            "--per-subject needs the dataset's 'subject' column, and "
                + entry.name()
                + " has no subject");
      }
    }
  }

  private Evaluation evaluate() {
    List<String> classes = windowed.classes(options.fit().classes());
    Split split =
        options.split() != null ? options.split() : strictest(byWindowStages(classes).keySet());
    List<FoldRunner> runners = runners(classes, split);
    runners.forEach(runner -> runner.addDetectors(pipeline));
    // Planned before anything is fitted, so that a pair that cannot be split fails at once.
    Map<List<String>, List<FoldRunner>> pairs = new LinkedHashMap<>();
    for (int a = 0; options.pairs() && a < classes.size(); a++) {
      for (String other : classes.subList(a + 1, classes.size())) {
        List<String> pair = List.of(classes.get(a), other);
        pairs.put(pair, runners(pair, split));
      }
    }
    List<Evaluation> scored = new ArrayList<>();
    pairs.forEach(
        (pair, own) ->
            scored.add(run(String.join(" against ", pair), pair, split, own, false, List.of())));
    return run("Evaluating", classes, split, runners, options.figures(), scored);
  }

  /**
   * Classifiers that read the same window stages are grouped, to share folds and fitted features.
   */
  private Map<LabelledWindows, List<ClassifierEntry>> byWindowStages(List<String> classes) {
    Map<LabelledWindows, List<ClassifierEntry>> byWindowStages = new LinkedHashMap<>();
    entries.stream()
        .collect(
            Collectors.groupingBy(
                ClassifierEntry::windows, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (windows, own) ->
                byWindowStages.put(new LabelledWindows(windowed, windows, classes), own));
    return byWindowStages;
  }

  private List<FoldRunner> runners(List<String> classes, Split split) {
    return byWindowStages(classes).entrySet().stream()
        .map(
            each ->
                new FoldRunner(
                    each.getKey(),
                    each.getValue(),
                    split,
                    options.fit().perSubject(),
                    options.fit().seed()))
        .toList();
  }

  /** The dataset's own split goes first, unless it mixes subjects that could be kept apart. */
  private Split strictest(Set<LabelledWindows> byWindowStages) {
    Set<String> training = subjects(false);
    boolean mixed = subjects(true).stream().anyMatch(training::contains);
    return Stream.of(
            mixed ? Split.BY_SUBJECT : Split.GIVEN,
            Split.BY_SUBJECT,
            Split.GIVEN,
            Split.BY_RECORDING,
            Split.BY_TRIAL)
        .filter(split -> byWindowStages.stream().allMatch(labelled -> allows(split, labelled)))
        .findFirst()
        .orElse(Split.HALVES);
  }

  private Set<String> subjects(boolean test) {
    return windowed.recordings().stream()
        .filter(each -> WindowedDataset.isTest(each) == test)
        .map(DatasetEntry::subject)
        .filter(Objects::nonNull)
        .collect(Collectors.toSet());
  }

  /** Per subject, most subjects must allow it; the rest are named and left out. */
  private boolean allows(Split split, LabelledWindows labelled) {
    Collection<int[]> parts =
        options.fit().perSubject()
            ? labelled.bySubject(labelled.all()).values()
            : List.of(labelled.all());
    return 2 * parts.stream().filter(units -> Folds.allows(split, labelled, units)).count()
        > parts.size();
  }

  private Evaluation run(
      String task,
      List<String> classes,
      Split split,
      List<FoldRunner> runners,
      boolean figures,
      List<Evaluation> pairs) {
    progress.start(task, runners.stream().mapToLong(FoldRunner::steps).sum());
    List<FoldPredictions> perEntry =
        runners.stream().flatMap(runner -> runner.run(progress).stream()).toList();
    List<String> warnings = new ArrayList<>(windowed.findings());
    for (FoldRunner runner : runners) {
      String whose = runners.size() > 1 ? " (" + runner.names() + ")" : "";
      for (String warning : runner.warnings()) {
        warnings.add(
            runners.stream().allMatch(each -> each.warnings().contains(warning))
                ? warning
                : warning + whose);
      }
    }
    return new Evaluation(
        pipeline.file(),
        split,
        options.fit().perSubject(),
        options.fit().seed(),
        runners.stream().mapToInt(FoldRunner::folds).max().orElseThrow(),
        windowed.recordings().size(),
        (int)
            windowed.recordings().stream()
                .map(DatasetEntry::subject)
                .filter(Objects::nonNull)
                .distinct()
                .count(),
        classes,
        warnings.stream().distinct().toList(),
        rank(perEntry, split, figures),
        pairs,
        runners.stream().flatMap(runner -> runner.detectorResults().stream()).toList());
  }

  private List<ClassifierResult> rank(
      List<FoldPredictions> perEntry, Split split, boolean figures) {
    boolean perSubject = options.fit().perSubject();
    long seed = options.fit().seed();
    Map<FoldPredictions, Metrics> metrics =
        perEntry.stream()
            .collect(
                Collectors.toMap(
                    foldPredictions -> foldPredictions,
                    foldPredictions -> foldPredictions.metrics(perSubject)));
    Function<FoldPredictions, Metrics> scores =
        foldPredictions -> Objects.requireNonNull(metrics.get(foldPredictions));
    List<FoldPredictions> ranked =
        perEntry.stream()
            .sorted(
                Comparator.<FoldPredictions>comparingDouble(
                        foldPredictions -> -scores.apply(foldPredictions).accuracy())
                    .thenComparingInt(foldPredictions -> entries.indexOf(foldPredictions.entry())))
            .toList();
    Stopwatch stopwatch = new Stopwatch();
    List<Double> millis =
        ranked.stream()
            .map(foldPredictions -> stopwatch.millisPerWindow(foldPredictions.firstFit()))
            .toList();
    return Parallel.map(
        ranked.size(),
        i -> {
          FoldPredictions foldPredictions = ranked.get(i);
          FoldPredictions best = ranked.get(0);
          Grouping grouping = foldPredictions.resampled(split, perSubject);
          Grouping paired = foldPredictions.pairedWith(best, grouping);
          return foldPredictions.result(
              scores.apply(foldPredictions),
              Resampling.interval(
                  List.copyOf(foldPredictions.counts(grouping, perSubject).values()),
                  scores.apply(foldPredictions).windows(),
                  grouping.plural(),
                  seed),
              i == 0
                  ? OptionalDouble.empty()
                  : OptionalDouble.of(
                      Resampling.pairedTest(
                          foldPredictions.counts(paired, perSubject),
                          best.counts(paired, perSubject),
                          seed)),
              millis.get(i),
              figures ? foldPredictions.firstFit().figures() : List.of());
        });
  }
}
