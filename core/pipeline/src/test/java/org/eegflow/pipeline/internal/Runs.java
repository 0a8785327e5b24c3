package org.eegflow.pipeline.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eegflow.pipeline.internal.evaluate.ClassifierResult;
import org.eegflow.pipeline.internal.evaluate.Evaluation;
import org.eegflow.pipeline.internal.evaluate.Evaluator;
import org.eegflow.pipeline.internal.evaluate.Split;
import org.eegflow.pipeline.internal.fit.Trainer;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.model.WindowPrediction;
import org.eegflow.pipeline.internal.predict.Predictor;
import org.eegflow.recordings.DatasetEntry;

/** Evaluates, trains and predicts with the usual options. */
public final class Runs {
  private Runs() {}

  public static Evaluation evaluate(String pipeline, List<DatasetEntry> dataset, Split split) {
    return evaluate(pipeline, dataset, split, Trainer.Options.DEFAULT);
  }

  public static Evaluation evaluate(
      String pipeline, List<DatasetEntry> dataset, Split split, Trainer.Options fit) {
    return Evaluator.evaluate(
        Simulation.pipeline(pipeline),
        dataset,
        new Evaluator.Options(fit, split, false, false),
        Progress.SILENT);
  }

  public static ClassifierResult result(Evaluation evaluation, String classifier) {
    return evaluation.classifiers().stream()
        .filter(each -> each.name().equals(classifier))
        .findFirst()
        .orElseThrow();
  }

  public static Model train(String pipeline, List<DatasetEntry> dataset) {
    return Trainer.train(
            Simulation.pipeline(pipeline), dataset, Trainer.Options.DEFAULT, Progress.SILENT)
        .model();
  }

  public static List<Predictor.Row> predict(Model model, List<DatasetEntry> recordings) {
    Predictor predictor = new Predictor(model);
    List<Predictor.Row> rows = new ArrayList<>();
    predictor.predict(predictor.check(recordings), Progress.SILENT, rows::addAll);
    return rows;
  }

  /** Every prediction of a model, to the last bit. */
  public static List<String> lines(Model model, List<DatasetEntry> recordings) {
    return predict(model, recordings).stream()
        .map(row -> line(row.classifier().name(), row.recording(), row.prediction()))
        .toList();
  }

  /** Every prediction of an evaluation, to the last bit. */
  public static List<String> lines(Evaluation evaluation) {
    return evaluation.classifiers().stream()
        .flatMap(
            result ->
                result.outcomes().stream()
                    .map(each -> line(result.name(), each.recording(), each.prediction())))
        .toList();
  }

  public static String line(
      String classifier, DatasetEntry recording, WindowPrediction prediction) {
    return String.join(
        " ",
        classifier,
        recording.name(),
        Double.toString(prediction.info().start()),
        prediction.label(),
        Arrays.toString(prediction.scores()));
  }

  /** Keeps warnings and counts steps. */
  public static final class Listener implements Progress {
    public final List<String> warnings = new ArrayList<>();

    /** The steps that each task announced and has not yet taken. */
    public final Map<String, Long> remaining = new LinkedHashMap<>();

    private String task;

    @Override
    public synchronized void start(String name, long steps) {
      task = name;
      remaining.put(name, steps);
    }

    @Override
    public synchronized void advance(long steps) {
      remaining.merge(task, -steps, Long::sum);
    }

    @Override
    public synchronized void warn(String message) {
      warnings.add(message);
    }
  }
}
