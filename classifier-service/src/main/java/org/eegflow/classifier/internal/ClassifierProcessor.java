package org.eegflow.classifier.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eegflow.messaging.internal.delivery.Batch;
import org.eegflow.messaging.internal.delivery.Input;
import org.eegflow.messaging.internal.delivery.Output;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.messaging.internal.delivery.Runs;
import org.eegflow.messaging.internal.delivery.StageContext;
import org.eegflow.messaging.internal.wire.Floats;
import org.eegflow.methods.State;
import org.eegflow.pipeline.internal.model.ClassifierRun;
import org.eegflow.pipeline.internal.model.ClassifierStage;
import org.eegflow.pipeline.internal.model.FeatureVector;
import org.eegflow.pipeline.internal.model.Scores;
import org.eegflow.pipeline.internal.model.SubjectFilter;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.RunEnd;
import org.eegflow.schemas.WindowFeatures;
import org.eegflow.schemas.WindowHeader;

/** Classifies the feature vectors of one partition. */
final class ClassifierProcessor implements PartitionProcessor {
  private record Waiting(WindowHeader header, String model, FeatureVector vector) {}

  private final StageContext context;
  private final ClassifierStage stage;
  private final SubjectFilter subjectFilter;
  private final Runs<ClassifierRun> runs;
  private final List<Waiting> waiting = new ArrayList<>();

  ClassifierProcessor(
      StageContext context, ClassifierStage stage, SubjectFilter subjectFilter, byte[] saved) {
    this.context = context;
    this.stage = stage;
    this.subjectFilter = subjectFilter;
    runs =
        new Runs<>(
            saved, (key, bytes) -> stage.open(State.fromBytes(bytes)), run -> run.save().toBytes());
  }

  @Override
  public void process(Batch batch) {
    if (batch.output().muted() && !stage.remembers()) {
      return;
    }
    for (Input input : batch.inputs()) {
      if (input.message() instanceof WindowFeatures features
          && subjectFilter.includes(features.getHeader().getSubject())) {
        context
            .claim(features.getHeader(), features.getStage())
            .ifPresent(deployment -> queue(features, deployment.getModel().getId()));
      } else if (input.message() instanceof RunEnd end && context.claims(end)) {
        classify(batch.output());
        runs.end(end);
      }
    }
    classify(batch.output());
  }

  private void queue(WindowFeatures features, String model) {
    WindowHeader at = features.getHeader();
    // No label: the classifier must not see the truth.
    WindowInfo info =
        new WindowInfo(
            at.getIndex(),
            at.getSegment(),
            at.getStart(),
            at.getEnd(),
            null,
            at.getTrial(),
            at.getProblem());
    waiting.add(
        new Waiting(at, model, new FeatureVector(info, Floats.unpack(features.getValues()))));
  }

  private void classify(Output output) {
    List<Scores> scores = stage.score(waiting.stream().map(Waiting::vector).toList());
    for (int i = 0; i < scores.size(); i++) {
      WindowHeader header = waiting.get(i).header();
      ClassifierRun run =
          stage.remembers() ? runs.of(header, () -> stage.open(null)) : stage.open(null);
      output.send(header.getRecording(), message(waiting.get(i), run.decide(scores.get(i))));
    }
    waiting.clear();
  }

  private Prediction message(
      Waiting window, org.eegflow.pipeline.internal.model.WindowPrediction answer) {
    Map<String, Double> scores = new LinkedHashMap<>();
    for (int c = 0; c < answer.scores().length; c++) {
      scores.put(stage.classes().get(c), answer.scores()[c]);
    }
    WindowHeader header = window.header();
    return new Prediction(
        header.getRecording(),
        header.getRun(),
        header.getSubject(),
        context.stage().getName(),
        window.model(),
        context.stage().getId(),
        header.getGeneration(),
        header.getIndex(),
        header.getSegment(),
        header.getStart(),
        header.getEnd(),
        answer.label(),
        scores.isEmpty() ? null : answer.score(),
        scores,
        answer.info().problem(),
        header.getArtifact(),
        header.getTrueLabel(),
        header.getSentAtMicros(),
        header.getScope());
  }

  @Override
  public int openRuns() {
    return runs.all().size();
  }

  @Override
  public byte[] save() {
    return runs.save();
  }
}
