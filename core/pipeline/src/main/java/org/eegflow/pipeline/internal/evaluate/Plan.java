package org.eegflow.pipeline.internal.evaluate;

import java.util.ArrayList;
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
import org.eegflow.pipeline.internal.fit.Fitter;
import org.eegflow.pipeline.internal.fit.Frame;
import org.eegflow.pipeline.internal.fit.Trained;

/** The folds of one frame, and the classifiers that run on them. */
final class Plan {
  /**
   * Folds that share work hold their features at the same time; this bounds folds times windows.
   */
  private static final int SHARED_WINDOWS = 25_000;

  private final Frame frame;
  private final List<ClassifierEntry> entries;
  private final Split split;
  private final long seed;
  private final List<Part> parts = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  /** Units that are divided on their own: all, or one subject's. */
  private record Part(int[] units, List<TrainingSet.Fold> folds) {}

  Plan(Frame frame, List<ClassifierEntry> entries, Split split, boolean perSubject, long seed) {
    this.frame = frame;
    this.entries = entries;
    this.split = split;
    this.seed = seed;
    if (frame.countClasses(frame.all()) < 2) {
      throw entries
          .get(0)
          .place()
          .error(
              "its windows hold fewer than two of the classes "
                  + String.join(", ", frame.classes()));
    }
    for (ClassifierEntry entry : entries) {
      Fitter.requireSubjects(entry, frame);
    }
    if (perSubject) {
      divideEachSubject();
    } else {
      parts.add(new Part(frame.all(), Folds.of(split, frame, frame.all(), seed)));
    }
    Leaks leaks = new Leaks(frame, split);
    parts.forEach(part -> part.folds().forEach(leaks::inspect));
    warnings.addAll(leaks.warnings(entries.stream().anyMatch(ClassifierEntry::smooths)));
  }

  private void divideEachSubject() {
    List<String> reasons = new ArrayList<>();
    frame
        .bySubject(frame.all())
        .forEach(
            (subject, units) -> {
              try {
                if (frame.countClasses(units) < 2) {
                  throw new PipelineException("all its windows are of one class");
                }
                parts.add(new Part(units, Folds.of(split, frame, units, seed)));
              } catch (PipelineException e) {
                reasons.add(subject + ": " + e.getMessage());
              }
            });
    if (parts.isEmpty()) {
      throw new PipelineException("no subject can have a model of its own; " + reasons.get(0));
    }
    reasons.forEach(reason -> warnings.add("The scores leave out subject " + reason + "."));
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

  /** Fits and tests in every fold; gives a sheet for each entry. */
  List<Sheet> run(Progress progress) {
    List<Sheet> sheets = entries.stream().map(entry -> new Sheet(entry, frame)).toList();
    int done = 0;
    for (Part part : parts) {
      int atOnce = Math.max(2 * Parallel.threads(), SHARED_WINDOWS / part.units().length);
      for (int from = 0; from < part.folds().size(); from += atOnce) {
        List<TrainingSet.Fold> folds =
            List.copyOf(part.folds().subList(from, Math.min(part.folds().size(), from + atOnce)));
        for (List<List<Sheet.Answers>> fold : run(part, folds, done == 0, progress)) {
          done++;
          for (int e = 0; e < entries.size(); e++) {
            for (Sheet.Answers answers : fold.get(e)) {
              sheets.get(e).add(done, answers);
            }
          }
        }
      }
    }
    return sheets;
  }

  /** For each fold and entry, the answers of each of its fits. */
  private List<List<List<Sheet.Answers>>> run(
      Part part, List<TrainingSet.Fold> folds, boolean first, Progress progress) {
    Map<Integer, Fitter> waiting = fitters(part, folds, progress);
    return Parallel.map(
        folds.size(),
        f -> {
          // Taken out, so that what it holds is freed as soon as its fold is done.
          Fitter fitter = Objects.requireNonNull(waiting.remove(f));
          List<List<Sheet.Answers>> answers = new ArrayList<>();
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
            folds, fold -> new Fitter(frame, fold.train(), Folds.grouping(split), seed, progress));
    Fitter.shareWork(fitters, part.units(), entries);
    return IntStream.range(0, folds.size())
        .boxed()
        .collect(Collectors.toConcurrentMap(f -> f, fitters::get));
  }

  /** As in a model, a subject with no fit of its own gets the general one. */
  private List<Sheet.Answers> test(
      ClassifierEntry entry, Fitter general, int[] test, boolean keep) {
    Map<Fitter, IntStream.Builder> served = new LinkedHashMap<>();
    for (int unit : test) {
      String subject = frame.recording(unit).subject();
      Fitter fitter =
          entry.perSubject() && subject != null
              ? general.forSubject(subject).orElse(general)
              : general;
      served.computeIfAbsent(fitter, each -> IntStream.builder()).add(unit);
    }
    List<Sheet.Answers> answers = new ArrayList<>();
    served.forEach(
        (fitter, builder) -> {
          int[] units = builder.build().toArray();
          Trained trained = fitter.fit(entry);
          answers.add(
              new Sheet.Answers(
                  units,
                  trained.predict(units),
                  trained.candidate().title(),
                  keep ? trained : null));
        });
    return answers;
  }
}
