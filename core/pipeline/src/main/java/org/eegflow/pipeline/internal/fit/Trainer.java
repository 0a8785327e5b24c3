package org.eegflow.pipeline.internal.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.file.ClassifierEntry;
import org.eegflow.pipeline.internal.file.DetectorEntry;
import org.eegflow.pipeline.internal.file.Pipeline;
import org.eegflow.pipeline.internal.model.EpisodeStage;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.pipeline.internal.model.StageInfo;
import org.eegflow.pipeline.internal.model.SubjectFilter;
import org.eegflow.recordings.DatasetEntry;

/** Fits a pipeline on a dataset. */
public final class Trainer {
  private Trainer() {}

  /**
   * What to fit.
   *
   * @param only the classifiers; none for all
   * @param classes the classes; none for all
   * @param perSubject whether every classifier is fitted for each subject too
   */
  public record Options(List<String> only, List<String> classes, boolean perSubject, long seed) {
    public static final Options DEFAULT = new Options(List.of(), List.of(), false, 0);
  }

  /** A model, and a line about each of its classifier stages. */
  public record Result(Model model, List<String> notes) {}

  /** Recordings that the dataset marks {@code test} are left out. */
  public static Result train(
      Pipeline pipeline, List<DatasetEntry> dataset, Options options, Progress progress) {
    List<ClassifierEntry> entries =
        pipeline.classifiers(options.only()).stream()
            .map(each -> options.perSubject() ? each.forEachSubject() : each)
            .toList();
    List<DatasetEntry> recordings = withoutTests(dataset, progress);
    WindowedDataset windowed = WindowedDataset.read(entries, recordings, progress);
    windowed.findings().forEach(progress::warn);
    List<String> classes = windowed.classes(options.classes());
    // A misspelt label should not wait for the fitting to be named.
    entries.forEach(each -> pipeline.detectors(each.name()).forEach(its -> its.stage(classes)));
    Map<List<String>, LabelledWindows> byWindowStages = new HashMap<>();
    Map<LabelledWindows, Fitter> fitters = new HashMap<>();
    Map<String, Stage> stages = new LinkedHashMap<>();
    List<String> notes = new ArrayList<>();
    progress.start("Fitting", entries.size());
    for (ClassifierEntry entry : entries) {
      LabelledWindows labelled =
          byWindowStages.computeIfAbsent(
              entry.windows(), windows -> new LabelledWindows(windowed, windows, classes));
      Fitter fitter =
          fitters.computeIfAbsent(
              labelled,
              each -> new Fitter(each, each.all(), Grouping.SUBJECT, options.seed(), progress));
      fit(entry, labelled, fitter, progress)
          .forEach(
              (subjectFilter, trained) -> {
                trained
                    .store(entry.name(), subjectFilter)
                    .forEach(stage -> stages.putIfAbsent(stage.info().id(), stage));
                notes.add(note(entry, subjectFilter, trained, labelled));
              });
      for (DetectorEntry detector : pipeline.detectors(entry.name())) {
        EpisodeStage fitted = fitter.detector(detector, entry);
        stages.values().stream()
            .filter(
                stage ->
                    stage.info().kind() == StageInfo.Kind.CLASSIFIER
                        && stage.info().name().equals(entry.name()))
            .map(classifier -> fitted.store(detector.name(), classifier))
            .toList()
            .forEach(stage -> stages.put(stage.info().id(), stage));
        if (detector.falseAlarmsPerDay().isPresent()) {
          notes.add(detector.name() + ": chose above " + fitted.rule().above());
        }
      }
      progress.advance(1);
    }
    Model model =
        new Model(
            pipeline.text(),
            classes,
            stages.values().stream()
                .sorted(Comparator.comparing(stage -> stage.info().kind()))
                .toList(),
            recordings.stream().map(DatasetEntry::name).toList(),
            recordings.stream()
                .map(DatasetEntry::subject)
                .filter(Objects::nonNull)
                .distinct()
                .toList());
    return new Result(model, notes);
  }

  static List<DatasetEntry> withoutTests(List<DatasetEntry> dataset, Progress progress) {
    List<DatasetEntry> kept =
        dataset.stream().filter(each -> !WindowedDataset.isTest(each)).toList();
    if (kept.isEmpty()) {
      throw new PipelineException(
          "the dataset marks every recording 'test', so none is left to fit on");
    }
    if (kept.size() < dataset.size()) {
      progress.warn(
          "fitting leaves out the "
              + (dataset.size() - kept.size())
              + " recordings that the dataset marks 'test'");
    }
    return kept;
  }

  /** A fit for each subject, if asked, and a general one for everyone else. */
  private static Map<SubjectFilter, FittedCandidate> fit(
      ClassifierEntry entry, LabelledWindows labelled, Fitter fitter, Progress progress) {
    Map<SubjectFilter, FittedCandidate> fits = new LinkedHashMap<>();
    List<String> served = new ArrayList<>();
    if (entry.perSubject()) {
      Fitter.requireSubjects(entry, labelled);
      for (String subject : labelled.bySubject(labelled.all()).keySet()) {
        Optional<Fitter> own = fitter.forSubject(subject);
        if (own.isPresent()) {
          fits.put(SubjectFilter.of(subject), own.get().fit(entry));
          served.add(subject);
        } else {
          progress.warn(
              "subject " + subject + " has windows of one class only and gets the general model");
        }
      }
    }
    fits.put(SubjectFilter.allBut(served), fitter.fit(entry));
    return fits;
  }

  private static String note(
      ClassifierEntry entry,
      SubjectFilter subjectFilter,
      FittedCandidate trained,
      LabelledWindows labelled) {
    int[] units =
        subjectFilter.only()
            ? Objects.requireNonNull(
                labelled.bySubject(labelled.all()).get(subjectFilter.subjects().get(0)))
            : labelled.all();
    int unusable = units.length - trained.windows();
    String title = trained.candidate().title();
    return entry.name()
        + (subjectFilter.only()
            ? " for " + subjectFilter.subjects().get(0)
            : entry.perSubject() ? " for other subjects" : "")
        + ": "
        + trained.windows()
        + " windows"
        + (unusable > 0 ? " (" + unusable + " more unusable)" : "")
        + (title.isEmpty() ? "" : "; chose " + title);
  }
}
