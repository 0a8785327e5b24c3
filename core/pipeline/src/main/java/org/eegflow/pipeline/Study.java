package org.eegflow.pipeline;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.evaluate.Evaluation;
import org.eegflow.pipeline.internal.evaluate.Evaluator;
import org.eegflow.pipeline.internal.evaluate.Split;
import org.eegflow.pipeline.internal.file.Pipeline;
import org.eegflow.pipeline.internal.file.PipelineFile;
import org.eegflow.pipeline.internal.fit.Trainer;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline file and a dataset, to be evaluated or trained as by {@code eegflow evaluate} and
 * {@code eegflow train}.
 *
 * <pre>{@code
 * Study study = Study.of(Path.of("tasks.yaml"), Path.of("dataset.csv"));
 * ClassifierScores best = study.evaluate().classifiers().get(0);
 * study.only(List.of(best.name())).train().save(Path.of("tasks.model"));
 * }</pre>
 *
 * <p>It is a builder for one thread: each setter changes and returns it. The files are read by
 * {@link #evaluate} and {@link #train}, which throw {@link BadInputException} for a faulty pipeline
 * or an unfit dataset, and {@link org.eegflow.recordings.RecordingException} for a file that cannot
 * be read.
 */
public final class Study {
  private final Path pipelineFile;
  private final Recordings recordings;
  private Consumer<String> warnings = Calls.LOG_WARNING;
  private List<String> only = List.of();
  private List<String> classes = List.of();
  private boolean perSubject;
  private long seed;
  private @Nullable Split split;

  private interface Recordings {
    List<DatasetEntry> list(Consumer<String> warnings);
  }

  private Study(Path pipelineFile, Recordings recordings) {
    this.pipelineFile = pipelineFile;
    this.recordings = recordings;
  }

  /** A study of a dataset table or a folder. */
  public static Study of(Path pipelineFile, Path dataset) {
    List<Path> inputs = List.of(dataset);
    return new Study(pipelineFile, warnings -> Dataset.load(inputs, ReadOptions.NONE, warnings));
  }

  /** A study of these recordings, as {@link Dataset#load} lists them. */
  public static Study of(Path pipelineFile, List<DatasetEntry> recordings) {
    List<DatasetEntry> copy = List.copyOf(recordings);
    if (copy.isEmpty()) {
      throw new BadInputException("a study needs at least one recording");
    }
    return new Study(pipelineFile, warnings -> copy);
  }

  /** Only these classifiers of the pipeline file. The default, an empty list, means all. */
  public Study only(List<String> classifiers) {
    only = List.copyOf(classifiers);
    return this;
  }

  /** Only windows of these classes. The default, an empty list, means all. */
  public Study classes(List<String> labels) {
    classes = List.copyOf(labels);
    return this;
  }

  /** Whether each subject gets a fit of their own, as with {@code --per-subject}. */
  public Study perSubject(boolean perSubject) {
    this.perSubject = perSubject;
    return this;
  }

  /** Seeds folds, fitting and resampling. The default is 0. */
  public Study seed(long seed) {
    this.seed = seed;
    return this;
  }

  /**
   * How {@link #evaluate} divides the data. The default is the strictest that the dataset allows.
   *
   * @param name a value of {@code --split}, such as {@code by-subject}
   * @throws BadInputException if there is no such split
   */
  public Study split(String name) {
    String known = Arrays.toString(Split.values());
    split =
        Split.named(name)
            .orElseThrow(
                () -> new BadInputException("unknown split '" + name + "'; choose from " + known));
    return this;
  }

  /**
   * Where warnings go, those of leaks and those of the trained model included. Any thread may call
   * the listener. The default is the {@link System.Logger} {@code org.eegflow}.
   */
  public Study warnings(Consumer<String> listener) {
    warnings = Objects.requireNonNull(listener);
    return this;
  }

  /** Scores each classifier. All that is fitted or tuned sees only the training side of a fold. */
  public EvaluationResult evaluate() {
    Pipeline pipeline = pipeline();
    List<DatasetEntry> dataset = recordings.list(warnings);
    Evaluator.Options options = new Evaluator.Options(options(), split, false, false);
    Evaluation evaluation =
        Calls.get(
            () -> Evaluator.evaluate(pipeline, dataset, options, Progress.warningsTo(warnings)));
    evaluation.warnings().forEach(warnings);
    return new EvaluationResult(evaluation);
  }

  /** Fits the pipeline on all recordings but those that the dataset marks {@code test}. */
  public TrainedModel train() {
    Pipeline pipeline = pipeline();
    List<DatasetEntry> dataset = recordings.list(warnings);
    Progress progress = Progress.warningsTo(warnings);
    return Calls.get(
        () ->
            new TrainedModel(
                Trainer.train(pipeline, dataset, options(), progress).model(), warnings));
  }

  private Pipeline pipeline() {
    return Calls.read(pipelineFile, () -> PipelineFile.read(pipelineFile, warnings));
  }

  private Trainer.Options options() {
    return new Trainer.Options(only, classes, perSubject, seed);
  }
}
