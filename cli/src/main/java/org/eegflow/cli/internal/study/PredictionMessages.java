package org.eegflow.cli.internal.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eegflow.pipeline.internal.model.WindowPrediction;
import org.eegflow.pipeline.internal.predict.Predictor;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.eegflow.schemas.Prediction;

/** Gives a row of {@code predict} the form that the stream gives it, so that both print alike. */
record PredictionMessages(String model, Predictor predictor) {
  /** Fields that only Kafka knows, such as the run and the generation, keep their defaults. */
  Prediction of(Predictor.Row row) {
    WindowPrediction answer = row.prediction();
    WindowInfo info = answer.info();
    List<String> classes = predictor.classes(row.classifier());
    Map<String, Double> scores = new LinkedHashMap<>();
    for (int c = 0; c < answer.scores().length; c++) {
      scores.put(classes.get(c), answer.scores()[c]);
    }
    return Prediction.newBuilder()
        .setRecording(row.recording().name())
        .setSubject(row.recording().subject())
        .setClassifier(row.classifier().name())
        .setModel(model)
        .setStage(row.classifier().id())
        .setIndex(info.index())
        .setSegment(info.segment())
        .setStart(info.start())
        .setEnd(info.end())
        .setLabel(answer.label())
        .setScore(scores.isEmpty() ? null : answer.score())
        .setScores(scores)
        .setProblem(info.problem())
        .setArtifact(info.artifact())
        .setTrueLabel(info.label())
        .setUnfamiliar(info.unfamiliar())
        .setChannels(info.channels().isEmpty() ? null : info.channels())
        .build();
  }
}
