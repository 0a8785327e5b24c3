package org.eegflow.pipeline.internal.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegflow.methods.TrainingSet;
import org.eegflow.pipeline.internal.Parallel;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.file.ClassifierEntry;
import org.eegflow.pipeline.internal.file.DetectorEntry;
import org.eegflow.pipeline.internal.file.Pipeline;
import org.eegflow.pipeline.internal.fit.FittedCandidate;
import org.eegflow.pipeline.internal.fit.Fitter;
import org.eegflow.pipeline.internal.fit.HeldOutRecording;
import org.eegflow.pipeline.internal.fit.LabelledWindows;

/** Fits and tests the classifiers that read the same windows, in each fold. */
final class FoldRunner {
  /**
   * Folds that share work hold their features at the same time; this bounds folds times windows.
   */
  private static final int SHARED_WINDOWS = 25_000;

  private final LabelledWindows labelled;
  private final List<ClassifierEntry> entries;
  private final Split split;
  private final long seed;
  private final List<Part> parts = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<DetectorFolds> detectors = new ArrayList<>();

  /** Units that are divided on their own: all, or one subject's. */
  private record Part(int[] units, List<TrainingSet.Fold> folds) {}

  FoldRunner(
      LabelledWindows labelled,
      List<ClassifierEntry> entries,
      Split split,
      boolean perSubject,
      long seed) {
    this.labelled = labelled;
    this.entries = entries;
    this.split = split;
    this.seed = seed;
    if (labelled.countClasses(labelled.all()) < 2) {
      throw entries
          .get(0)
          .place()
          .error(
              "its windows hold fewer than two of the classes "
                  + String.join(", ", labelled.classes()));
    }
    for (ClassifierEntry entry : entries) {
      Fitter.requireSubjects(entry, labelled);
    }
    if (perSubject) {
      divideEachSubject();
    } else {
      parts.add(new Part(labelled.all(), Folds.of(split, labelled, labelled.all(), seed)));
    }
    LeakCheck leaks = new LeakCheck(labelled, split);
    parts.forEach(part -> part.folds().forEach(leaks::inspect));
    boolean usesContext =
        entries.stream()
            .flatMap(entry -> entry.candidates().stream())
            .anyMatch(candidate -> !candidate.features().context().isEmpty());
    warnings.addAll(
        leaks.warnings(entries.stream().anyMatch(ClassifierEntry::smooths), usesContext));
  }

  private void divideEachSubject() {
    List<String> reasons = new ArrayList<>();
    labelled
        .bySubject(labelled.all())
        .forEach(
            (subject, units) -> {
              try {
                if (labelled.countClasses(units) < 2) {
                  throw new PipelineException("all its windows are of one class");
                }
                parts.add(new Part(units, Folds.of(split, labelled, units, seed)));
              } catch (PipelineException e) {
                reasons.add(subject + ": " + e.getMessage());
              }
            });
    if (parts.isEmpty()) {
      throw new PipelineException("no subject can have a model of its own; " + reasons.get(0));
    }
    reasons.forEach(reason -> warnings.add("The scores leave out subject " + reason + "."));
  }

  /** Has the folds test these detectors too, if the split leaves out whole recordings. */
  void addDetectors(Pipeline pipeline) {
    for (ClassifierEntry entry : entries) {
      for (DetectorEntry detector : pipeline.detectors(entry.name())) {
        detector.stage(labelled.classes());
        detectors.add(new DetectorFolds(detector));
      }
    }
    if (!detectors.isEmpty()
        && !parts.stream()
            .flatMap(part -> part.folds().stream())
            .allMatch(this::keepsRecordingsWhole)) {
      detectors.clear();
      warnings.add(
          "Episodes are not scored, since the split "
              + split
              + " trains and tests on parts of one recording.");
    }
  }

  private boolean keepsRecordingsWhole(TrainingSet.Fold fold) {
    BitSet trained = new BitSet();
    Arrays.stream(fold.train()).forEach(unit -> trained.set(labelled.unit(unit).recording()));
    return Arrays.stream(fold.test())
        .noneMatch(unit -> trained.get(labelled.unit(unit).recording()));
  }

  /** Call it after {@link #run}. */
  List<DetectorResult> detectorResults() {
    return detectors.stream().flatMap(each -> each.result(seed).stream()).toList();
  }

  List<String> warnings() {
    return warnings;
  }

  String names() {
    return entries.stream().map(ClassifierEntry::name).collect(Collectors.joining(", "));
  }

  int folds() {
    return parts.stream().mapToInt(part -> part.folds().size()).sum();
  }

  long steps() {
    return (long) folds() * entries.size();
  }

  /** Fits and tests in every fold; returns each entry's predictions. */
  List<FoldPredictions> run(Progress progress) {
    List<FoldPredictions> perEntry =
        entries.stream().map(entry -> new FoldPredictions(entry, labelled)).toList();
    int done = 0;
    for (Part part : parts) {
      int atOnce = Math.max(2 * Parallel.threads(), SHARED_WINDOWS / part.units().length);
      for (int from = 0; from < part.folds().size(); from += atOnce) {
        List<TrainingSet.Fold> folds =
            List.copyOf(part.folds().subList(from, Math.min(part.folds().size(), from + atOnce)));
        for (List<List<FoldPredictions.Answers>> fold : run(part, folds, done == 0, progress)) {
          done++;
          for (int e = 0; e < entries.size(); e++) {
            for (FoldPredictions.Answers answers : fold.get(e)) {
              perEntry.get(e).add(done, answers);
            }
          }
        }
      }
    }
    return perEntry;
  }

  /** For each fold and entry, the answers of each of its fits. */
  private List<List<List<FoldPredictions.Answers>>> run(
      Part part, List<TrainingSet.Fold> folds, boolean first, Progress progress) {
    Map<Integer, Fitter> waiting = fitters(part, folds, progress);
    return Parallel.map(
        folds.size(),
        f -> {
          // Removed from the map, so that its memory is freed as soon as its fold is done.
          Fitter fitter = Objects.requireNonNull(waiting.remove(f));
          List<List<FoldPredictions.Answers>> answers = new ArrayList<>();
          for (ClassifierEntry entry : entries) {
            answers.add(test(entry, fitter, folds.get(f).test(), first && f == 0));
            progress.advance(1);
          }
          return answers;
        });
  }

  private Map<Integer, Fitter> fitters(Part part, List<TrainingSet.Fold> folds, Progress progress) {
    List<Fitter> fitters =
        Parallel.map(
            folds,
            fold -> new Fitter(labelled, fold.train(), Folds.grouping(split), seed, progress));
    Fitter.shareWork(fitters, part.units(), entries);
    return IntStream.range(0, folds.size())
        .boxed()
        .collect(Collectors.toConcurrentMap(f -> f, fitters::get));
  }

  /** As in a model, a subject with no fit of its own gets the general one. */
  private List<FoldPredictions.Answers> test(
      ClassifierEntry entry, Fitter general, int[] test, boolean keep) {
    Map<Fitter, IntStream.Builder> served = new LinkedHashMap<>();
    for (int unit : test) {
      String subject = labelled.recording(unit).subject();
      Fitter fitter =
          entry.perSubject() && subject != null
              ? general.forSubject(subject).orElse(general)
              : general;
      served.computeIfAbsent(fitter, each -> IntStream.builder()).add(unit);
    }
    List<FoldPredictions.Answers> answers = new ArrayList<>();
    served.forEach(
        (fitter, builder) -> {
          int[] units = builder.build().toArray();
          FittedCandidate trained = fitter.fit(entry);
          List<DetectorFolds> readers =
              detectors.stream()
                  .filter(each -> each.entry().classifier().equals(entry.name()))
                  .toList();
          if (!readers.isEmpty()) {
            List<HeldOutRecording> held = trained.predictWhole(units).orElseThrow();
            readers.forEach(each -> each.add(held, general.detector(each.entry(), entry)));
          }
          answers.add(
              new FoldPredictions.Answers(
                  units,
                  trained.predict(units),
                  trained.candidate().title(),
                  keep ? trained : null));
        });
    return answers;
  }
}
