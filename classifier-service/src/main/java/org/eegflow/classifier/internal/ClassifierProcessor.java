package org.eegflow.classifier.internal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;
import org.eegflow.deployment.internal.catalog.StageContext;
import org.eegflow.deployment.internal.catalog.WindowHeaders;
import org.eegflow.messaging.internal.delivery.Batch;
import org.eegflow.messaging.internal.delivery.Input;
import org.eegflow.messaging.internal.delivery.Output;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.messaging.internal.delivery.RunProgress;
import org.eegflow.messaging.internal.delivery.RunStates;
import org.eegflow.messaging.internal.delivery.WindowGaps;
import org.eegflow.methods.State;
import org.eegflow.methods.internal.profile.Causes;
import org.eegflow.methods.internal.profile.SignalStatistics;
import org.eegflow.pipeline.internal.model.ClassifierRun;
import org.eegflow.pipeline.internal.model.ClassifierStage;
import org.eegflow.pipeline.internal.model.FeatureVector;
import org.eegflow.pipeline.internal.model.Scores;
import org.eegflow.pipeline.internal.model.SubjectFilter;
import org.eegflow.pipeline.internal.model.WindowPrediction;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.RunEnd;
import org.eegflow.schemas.WindowFeatures;
import org.eegflow.schemas.WindowHeader;
import org.eegflow.schemas.internal.wire.Floats;
import org.eegflow.schemas.internal.wire.Messages;
import org.jspecify.annotations.Nullable;

/** Classifies the feature vectors of one partition. */
final class ClassifierProcessor implements PartitionProcessor {

  private final StageContext context;
  private final ClassifierStage stage;
  private final SubjectFilter subjectFilter;
  private final RunStates<ClassifierRun> runs;
  private final WindowGaps gaps = new WindowGaps();

  /** The headers and run ends of the present batch that are for this stage, in order. */
  private final List<SpecificRecord> selected = new ArrayList<>();

  private final List<FeatureVector> vectors = new ArrayList<>();

  ClassifierProcessor(
      StageContext context, ClassifierStage stage, SubjectFilter subjectFilter, byte[] saved) {
    this.context = context;
    this.stage = stage;
    this.subjectFilter = subjectFilter;
    runs =
        new RunStates<>(
            saved, (key, bytes) -> stage.open(State.fromBytes(bytes)), run -> run.save().toBytes());
  }

  @Override
  public void validate(SpecificRecord message) {
    if (!(message instanceof RunEnd)) {
      Floats.length(Messages.as(WindowFeatures.class, message).getValues(), 1);
    }
  }

  /** Picks this stage's vectors from a topic that stages share. */
  void selectVectors(Batch batch) {
    selected.clear();
    vectors.clear();
    if (batch.output().muted() && !stage.remembers()) {
      // A replay only rebuilds state, and this classifier has none.
      return;
    }
    for (Input input : batch.inputs()) {
      if (input.message() instanceof RunEnd end && context.claims(end)) {
        selected.add(end);
      } else if (input.message() instanceof WindowFeatures features
          && subjectFilter.includes(features.getHeader().getSubject())
          && context.claims(features.getHeader(), features.getStage())) {
        gaps.check(input.record(), features.getHeader(), batch.output());
        selected.add(features.getHeader());
        vectors.add(vector(features));
      }
    }
  }

  private static FeatureVector vector(WindowFeatures features) {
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
                at.getProblem())
            .withStatistics(statistics(at));
    return new FeatureVector(
        info,
        Floats.unpack(features.getValues()),
        Objects.requireNonNullElse(features.getChannels(), List.of()));
  }

  private static @Nullable SignalStatistics statistics(WindowHeader header) {
    ByteBuffer packed = header.getStatistics();
    if (packed == null) {
      return null;
    }
    byte[] bytes = new byte[packed.remaining()];
    packed.duplicate().get(bytes);
    return SignalStatistics.fromState(State.fromBytes(bytes));
  }

  /** Scores the vectors together, then smooths and sends each run's answers in order. */
  void sendPredictions(Batch batch) {
    Iterator<Scores> scores = stage.score(vectors).iterator();
    vectors.clear();
    for (SpecificRecord each : selected) {
      if (each instanceof WindowHeader header) {
        ClassifierRun run =
            stage.remembers() ? runs.of(header, () -> stage.open(null)) : stage.open(null);
        Prediction prediction = message(header, run.decide(scores.next()));
        for (long generation : WindowHeaders.generations(header)) {
          batch.output().send(header.getRecording(), attributed(prediction, generation));
        }
        Causes.split(prediction.getUnfamiliar()).stream()
            .map(Causes::kind)
            .distinct()
            .forEach(kind -> batch.output().count(new Output.Counted("unfamiliar", kind)));
      } else if (each instanceof RunEnd end) {
        runs.end(end);
        // Subscribers share this topic, so it holds nothing but predictions unless a stage needs
        // it.
        if (context.hasDownstream()) {
          batch.output().send(end.getRecording(), context.runEnd(end.getRecording(), end.getRun()));
        }
      }
    }
  }

  /** Each model that shares this classifier gets a copy of its answer. */
  private Prediction attributed(Prediction prediction, long generation) {
    Deployment deployment = context.deployment(generation).orElseThrow();
    prediction.setGeneration(generation);
    prediction.setModel(deployment.getModel().getId());
    prediction.setName(deployment.getName());
    return prediction;
  }

  private Prediction message(WindowHeader header, WindowPrediction answer) {
    Map<String, Double> scores = new LinkedHashMap<>();
    for (int c = 0; c < answer.scores().length; c++) {
      scores.put(stage.classes().get(c), answer.scores()[c]);
    }

    Prediction prediction =
        new Prediction(
            header.getRecording(),
            header.getRun(),
            header.getSubject(),
            context.stage().getName(),
            "",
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
    prediction.setUnfamiliar(answer.info().unfamiliar());
    prediction.setChannels(answer.info().channels().isEmpty() ? null : answer.info().channels());
    prediction.setClockMicros(header.getClockMicros());

    return prediction;
  }

  @Override
  public RunProgress progress() {
    return gaps.progress();
  }

  @Override
  public void resume(RunProgress committed) {
    gaps.resume(committed);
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
