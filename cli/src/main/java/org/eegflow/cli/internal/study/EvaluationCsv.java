package org.eegflow.cli.internal.study;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.eegflow.messaging.internal.csv.PredictionCsv;
import org.eegflow.pipeline.internal.evaluate.ClassifierResult;
import org.eegflow.pipeline.internal.evaluate.Evaluation;
import org.eegflow.pipeline.internal.evaluate.Outcome;
import org.eegflow.pipeline.internal.model.WindowPrediction;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.jspecify.annotations.Nullable;

/** Each test window as CSV: the columns of {@code predict}, its true label, fold and scores. */
final class EvaluationCsv {
  private EvaluationCsv() {}

  static void write(Evaluation evaluation, OutputStream out) throws IOException {
    Writer writer = new OutputStreamWriter(out, StandardCharsets.UTF_8);
    CsvWriter csv = RowOutput.csv(writer);
    List<String> header =
        new ArrayList<>(List.of("recording", "classifier", "start", "end", "label", "score"));
    header.addAll(List.of("true_label", "subject", "fold", "problem", "artifact"));
    evaluation.classes().forEach(name -> header.add("score_" + name));
    csv.writeRecord(header);
    for (ClassifierResult result : evaluation.classifiers()) {
      for (Outcome outcome : result.outcomes()) {
        csv.writeRecord(cells(result.name(), outcome, evaluation.classes().size()));
      }
    }
    writer.flush();
  }

  private static List<String> cells(String classifier, Outcome outcome, int classes) {
    WindowPrediction prediction = outcome.prediction();
    WindowInfo info = prediction.info();
    List<String> cells = new ArrayList<>();
    cells.addAll(List.of(text(outcome.recording().name()), text(classifier)));
    cells.addAll(List.of(PredictionCsv.number(info.start()), PredictionCsv.number(info.end())));
    cells.addAll(List.of(text(prediction.label()), PredictionCsv.number(prediction.score())));
    cells.addAll(List.of(text(info.label()), text(outcome.recording().subject())));
    cells.addAll(
        List.of(Integer.toString(outcome.fold()), text(info.problem()), text(info.artifact())));
    for (int c = 0; c < classes; c++) {
      cells.add(
          prediction.scores().length == 0 ? "" : PredictionCsv.number(prediction.scores()[c]));
    }
    return cells;
  }

  private static String text(@Nullable String cell) {
    return cell == null ? "" : PredictionCsv.text(cell);
  }
}
