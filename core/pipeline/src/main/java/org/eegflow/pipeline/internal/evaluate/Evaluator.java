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
import org.eegflow.pipeline.internal.Parallel;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.file.ClassifierEntry;
import org.eegflow.pipeline.internal.file.Pipeline;
import org.eegflow.pipeline.internal.fit.Corpus;
import org.eegflow.pipeline.internal.fit.Frame;
import org.eegflow.pipeline.internal.fit.Grouping;
import org.eegflow.pipeline.internal.fit.Trainer;
import org.eegflow.recordings.DatasetEntry;
import org.jspecify.annotations.Nullable;

/** Scores a pipeline's classifiers on a dataset, fitting everything anew in each fold. */
public final class Evaluator {
  private final Pipeline pipeline;
  private final List<ClassifierEntry> entries;
  private final Corpus corpus;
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
    this.corpus = Corpus.read(entries, dataset, progress);
    this.options = options;
    this.progress = progress;
  }

  public static Evaluation evaluate(
      Pipeline pipeline, List<DatasetEntry> dataset, Options options, Progress progress) {
    if (options.fit().perSubject()) {
      checkPerSubject(dataset, options.split());
    }
    return new Evaluator(pipeline, dataset, options, progress).evaluate();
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
    List<String> classes = corpus.classes(options.fit().classes());
    Split split = options.split() != null ? options.split() : strictest(frames(classes).keySet());
    List<Plan> plans = plans(classes, split);
    // Planned before anything is fitted, so that a pair that cannot be split fails at once.
    Map<List<String>, List<Plan>> pairs = new LinkedHashMap<>();
    for (int a = 0; options.pairs() && a < classes.size(); a++) {
      for (String other : classes.subList(a + 1, classes.size())) {
        List<String> pair = List.of(classes.get(a), other);
        pairs.put(pair, plans(pair, split));
      }
    }
    List<Evaluation> scored = new ArrayList<>();
    pairs.forEach(
        (pair, own) ->
            scored.add(run(String.join(" against ", pair), pair, split, own, false, List.of())));
    return run("Evaluating", classes, split, plans, options.figures(), scored);
  }

  /**
   * Classifiers that read the same windows share a frame, and with it folds and fitted features.
   */
  private Map<Frame, List<ClassifierEntry>> frames(List<String> classes) {
    Map<Frame, List<ClassifierEntry>> frames = new LinkedHashMap<>();
    entries.stream()
        .collect(
            Collectors.groupingBy(
                ClassifierEntry::windows, LinkedHashMap::new, Collectors.toList()))
        .forEach((windows, own) -> frames.put(new Frame(corpus, windows, classes), own));
    return frames;
  }

  private List<Plan> plans(List<String> classes, Split split) {
    return frames(classes).entrySet().stream()
        .map(
            each ->
                new Plan(
                    each.getKey(),
                    each.getValue(),
                    split,
                    options.fit().perSubject(),
                    options.fit().seed()))
        .toList();
  }

  /** The dataset's own split goes first, unless it mixes subjects that could be kept apart. */
  private Split strictest(Set<Frame> frames) {
    Set<String> training = subjects(false);
    boolean mixed = subjects(true).stream().anyMatch(training::contains);
    return Stream.of(
            mixed ? Split.BY_SUBJECT : Split.GIVEN,
            Split.BY_SUBJECT,
            Split.GIVEN,
            Split.BY_RECORDING,
            Split.BY_TRIAL)
        .filter(split -> frames.stream().allMatch(frame -> allows(split, frame)))
        .findFirst()
        .orElse(Split.HALVES);
  }

  private Set<String> subjects(boolean test) {
    return corpus.recordings().stream()
        .filter(each -> Corpus.isTest(each) == test)
        .map(DatasetEntry::subject)
        .filter(Objects::nonNull)
        .collect(Collectors.toSet());
  }

  /** Per subject, most subjects must allow it; the rest are named and left out. */
  private boolean allows(Split split, Frame frame) {
    Collection<int[]> parts =
        options.fit().perSubject() ? frame.bySubject(frame.all()).values() : List.of(frame.all());
    return 2 * parts.stream().filter(units -> Folds.allows(split, frame, units)).count()
        > parts.size();
  }

  private Evaluation run(
      String task,
      List<String> classes,
      Split split,
      List<Plan> plans,
      boolean figures,
      List<Evaluation> pairs) {
    progress.start(task, plans.stream().mapToLong(Plan::steps).sum());
    List<Sheet> sheets = plans.stream().flatMap(plan -> plan.run(progress).stream()).toList();
    List<String> warnings = new ArrayList<>();
    for (Plan plan : plans) {
      String whose = plans.size() > 1 ? " (" + plan.names() + ")" : "";
      for (String warning : plan.warnings()) {
        warnings.add(
            plans.stream().allMatch(each -> each.warnings().contains(warning))
                ? warning
                : warning + whose);
      }
    }
    return new Evaluation(
        pipeline.file(),
        split,
        options.fit().perSubject(),
        options.fit().seed(),
        plans.stream().mapToInt(Plan::folds).max().orElseThrow(),
        corpus.recordings().size(),
        (int)
            corpus.recordings().stream()
                .map(DatasetEntry::subject)
                .filter(Objects::nonNull)
                .distinct()
                .count(),
        classes,
        warnings.stream().distinct().toList(),
        rank(sheets, split, figures),
        pairs);
  }

  private List<ClassifierResult> rank(List<Sheet> sheets, Split split, boolean figures) {
    boolean perSubject = options.fit().perSubject();
    long seed = options.fit().seed();
    Map<Sheet, Metrics> metrics =
        sheets.stream()
            .collect(Collectors.toMap(sheet -> sheet, sheet -> sheet.metrics(perSubject)));
    Function<Sheet, Metrics> scores = sheet -> Objects.requireNonNull(metrics.get(sheet));
    List<Sheet> ranked =
        sheets.stream()
            .sorted(
                Comparator.<Sheet>comparingDouble(sheet -> -scores.apply(sheet).accuracy())
                    .thenComparingInt(sheet -> entries.indexOf(sheet.entry())))
            .toList();
    Stopwatch stopwatch = new Stopwatch();
    List<Double> millis =
        ranked.stream().map(sheet -> stopwatch.millisPerWindow(sheet.firstFit())).toList();
    return Parallel.map(
        ranked.size(),
        i -> {
          Sheet sheet = ranked.get(i);
          Sheet best = ranked.get(0);
          Grouping grouping = sheet.resampled(split, perSubject);
          Grouping paired = sheet.pairedWith(best, grouping);
          return sheet.result(
              scores.apply(sheet),
              Resampling.interval(
                  List.copyOf(sheet.counts(grouping, perSubject).values()),
                  scores.apply(sheet).windows(),
                  grouping.plural(),
                  seed),
              i == 0
                  ? OptionalDouble.empty()
                  : OptionalDouble.of(
                      Resampling.pairedTest(
                          sheet.counts(paired, perSubject), best.counts(paired, perSubject), seed)),
              millis.get(i),
              figures ? sheet.firstFit().figures() : List.of());
        });
  }
}
