package org.eegflow.pipeline.internal.predict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eegflow.pipeline.internal.Parallel;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.model.ClassifierRun;
import org.eegflow.pipeline.internal.model.ClassifierStage;
import org.eegflow.pipeline.internal.model.FeatureRun;
import org.eegflow.pipeline.internal.model.FeatureStage;
import org.eegflow.pipeline.internal.model.FeatureVector;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.model.Scores;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.pipeline.internal.model.StageInfo;
import org.eegflow.pipeline.internal.model.WindowPrediction;
import org.eegflow.pipeline.internal.window.Window;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.eegflow.pipeline.internal.window.WindowStage;
import org.eegflow.recordings.DatasetEntry;
import org.jspecify.annotations.Nullable;

/** Runs a model over recordings in this process, in memory that does not grow with their length. */
public final class Predictor {
  private final List<Loaded<WindowStage>> windows;
  private final List<Loaded<FeatureStage>> features;
  private final List<Loaded<ClassifierStage>> classifiers;

  private record Loaded<S>(StageInfo info, S stage) {}

  /** One classifier's answer for one window of a recording. */
  public record Row(DatasetEntry recording, StageInfo classifier, WindowPrediction prediction) {}

  /** The same, where the caller knows the recording. */
  public record Answer(StageInfo classifier, WindowPrediction prediction) {}

  public Predictor(Model model) {
    windows = load(model, StageInfo.Kind.WINDOWS, Stage::windows);
    features = load(model, StageInfo.Kind.FEATURES, Stage::features);
    classifiers = load(model, StageInfo.Kind.CLASSIFIER, Stage::classifier);
  }

  private static <S> List<Loaded<S>> load(
      Model model, StageInfo.Kind kind, Function<Stage, S> loader) {
    return Parallel.map(
        model.stages(kind), stage -> new Loaded<>(stage.info(), loader.apply(stage)));
  }

  /** Throws, naming the recording and the cause, unless the model can take them all. */
  public WindowFeed.Checked check(List<DatasetEntry> entries) {
    return feed(Progress.SILENT).check(entries);
  }

  /** Gives the rows in batches, each recording's in the order of time. */
  public void predict(WindowFeed.Checked recordings, Progress progress, Consumer<List<Row>> sink) {
    recordings.entries().stream()
        .filter(entry -> missesOwnFit(entry.subject()))
        .findFirst()
        .ifPresent(
            entry ->
                progress.warn(
                    "the model has fits for single subjects; recordings of none of them, such as "
                        + entry.name()
                        + ", get its general fit (--subject names the subject)"));
    UnfamiliarWarnings warnings = new UnfamiliarWarnings(progress);
    Consumer<List<Row>> warn =
        rows -> {
          for (Row row : rows) {
            WindowInfo info = row.prediction().info();
            warnings.note(row.recording().name(), info.start(), info.unfamiliar());
          }
        };
    feed(progress).cutAll("Predicting", recordings, this::rows, warn.andThen(sink));
  }

  private WindowFeed.Handler<Row> rows(DatasetEntry entry) {
    WindowFeed.Handler<Answer> run = open(entry.subject());
    return batch ->
        run.handle(batch).stream()
            .map(each -> new Row(entry, each.classifier(), each.prediction()))
            .toList();
  }

  /** The classes that a classifier's scores stand for, in their order. */
  public List<String> classes(StageInfo classifier) {
    return classifiers.stream()
        .filter(each -> each.info().id().equals(classifier.id()))
        .findFirst()
        .orElseThrow()
        .stage()
        .classes();
  }

  /** Starts a recording of this subject. The handler takes the windows of {@link #windowStages}. */
  WindowFeed.Handler<Answer> open(@Nullable String subject) {
    return new RecordingRun(subject);
  }

  List<WindowStage> windowStages() {
    return windows.stream().map(Loaded::stage).toList();
  }

  boolean missesOwnFit(@Nullable String subject) {
    return classifiers.stream()
        .map(each -> each.info().subjectFilter())
        .anyMatch(
            subjectFilter ->
                !subjectFilter.only()
                    && !subjectFilter.subjects().isEmpty()
                    && subjectFilter.includes(subject));
  }

  private WindowFeed feed(Progress progress) {
    return new WindowFeed(windowStages(), progress);
  }

  private final class RecordingRun implements WindowFeed.Handler<Answer> {
    private final @Nullable String subject;
    private final Map<String, FeatureRun> featureRuns = new HashMap<>();
    private final Map<String, ClassifierRun> classifierRuns = new HashMap<>();

    RecordingRun(@Nullable String subject) {
      this.subject = subject;
    }

    @Override
    public List<Answer> handle(List<List<Window>> batch) {
      List<Answer> answers = new ArrayList<>();
      for (int i = 0; i < windows.size(); i++) {
        for (Loaded<FeatureStage> each : readers(features, windows.get(i).info())) {
          FeatureRun run =
              featureRuns.computeIfAbsent(each.info().id(), id -> each.stage().open(null));
          classify(each.info(), each.stage().next(run, batch.get(i)), answers);
        }
      }
      answers.sort(Comparator.comparingDouble(answer -> answer.prediction().info().end()));
      return answers;
    }

    private void classify(StageInfo upstream, List<FeatureVector> vectors, List<Answer> answers) {
      for (Loaded<ClassifierStage> each : readers(classifiers, upstream)) {
        ClassifierRun run =
            classifierRuns.computeIfAbsent(each.info().id(), id -> each.stage().open(null));
        for (Scores scores : each.stage().score(vectors)) {
          answers.add(new Answer(each.info(), run.decide(scores)));
        }
      }
    }

    private <S> List<Loaded<S>> readers(List<Loaded<S>> stages, StageInfo upstream) {
      return stages.stream()
          .filter(each -> each.info().upstream().equals(upstream.id()))
          .filter(each -> each.info().subjectFilter().includes(subject))
          .toList();
    }
  }
}
