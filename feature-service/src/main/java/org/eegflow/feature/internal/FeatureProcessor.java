package org.eegflow.feature.internal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.eegflow.deployment.internal.catalog.StageContext;
import org.eegflow.messaging.internal.delivery.Batch;
import org.eegflow.messaging.internal.delivery.Input;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.messaging.internal.delivery.RunProgress;
import org.eegflow.messaging.internal.delivery.RunStates;
import org.eegflow.messaging.internal.delivery.WindowGaps;
import org.eegflow.methods.State;
import org.eegflow.pipeline.internal.model.FeatureRun;
import org.eegflow.pipeline.internal.model.FeatureStage;
import org.eegflow.pipeline.internal.model.FeatureVector;
import org.eegflow.pipeline.internal.model.SubjectFilter;
import org.eegflow.pipeline.internal.window.Window;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.eegflow.schemas.RunEnd;
import org.eegflow.schemas.SampleWindow;
import org.eegflow.schemas.WindowFeatures;
import org.eegflow.schemas.WindowHeader;
import org.eegflow.schemas.internal.wire.Floats;
import org.eegflow.schemas.internal.wire.Messages;

/** Extracts features from the windows of one partition. */
final class FeatureProcessor implements PartitionProcessor {
  private final StageContext context;
  private final FeatureStage stage;
  private final SubjectFilter subjectFilter;
  private final RunStates<FeatureRun> runs;
  private final WindowGaps gaps = new WindowGaps();

  /** The windows and run ends of the present batch that are for this stage, in order. */
  private final List<SpecificRecord> selected = new ArrayList<>();

  private final List<Window> prepared = new ArrayList<>();

  /** The run of each prepared window, which may have ended since; empty if runs hold nothing. */
  private final List<FeatureRun> preparedBy = new ArrayList<>();

  FeatureProcessor(
      StageContext context, FeatureStage stage, SubjectFilter subjectFilter, byte[] saved) {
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
      SampleWindow window = Messages.as(SampleWindow.class, message);
      if (window.getSamples().hasRemaining()) {
        Floats.length(window.getSamples(), window.getChannels());
      }
    }
  }

  /** Applies the steps that have state, such as re-centring, to this stage's windows in order. */
  void prepareWindows(Batch batch) {
    selected.clear();
    prepared.clear();
    preparedBy.clear();
    for (Input input : batch.inputs()) {
      if (input.message() instanceof RunEnd end && context.claims(end)) {
        selected.add(end);
        runs.end(end);
      } else if (input.message() instanceof SampleWindow window
          && subjectFilter.includes(window.getHeader().getSubject())
          && context.claims(window.getHeader(), window.getStage())) {
        gaps.check(input.record(), window.getHeader(), batch.output());
        selected.add(window.getHeader());
        prepared.add(prepare(window));
      }
    }
  }

  private Window prepare(SampleWindow message) {
    WindowHeader header = message.getHeader();
    // The true label stays in the header, where no method can see it.
    WindowInfo info =
        new WindowInfo(
            header.getIndex(),
            header.getSegment(),
            header.getStart(),
            header.getEnd(),
            null,
            header.getTrial(),
            header.getProblem());
    float[][] samples =
        message.getSamples().hasRemaining()
            ? Floats.unpack(message.getSamples(), message.getChannels())
            : new float[0][];
    Window window = new Window(info, samples);
    if (!stage.remembers()) {
      return window;
    }
    FeatureRun run = runs.of(header, () -> stage.open(null));
    preparedBy.add(run);
    return run.prepare(window);
  }

  /**
   * Extracts the features of the prepared windows in parallel; adds their context and sends them in
   * order.
   */
  void sendFeatures(Batch batch) {
    if (batch.output().muted() && !stage.hasContext()) {
      // A replay only rebuilds state, and only context keeps any that follows from the features.
      prepared.clear();
      return;
    }
    Iterator<FeatureVector> vectors = stage.extract(prepared).iterator();
    Iterator<FeatureRun> owners = preparedBy.iterator();
    prepared.clear();
    for (SpecificRecord each : selected) {
      if (each instanceof WindowHeader header) {
        FeatureVector vector =
            stage.remembers() ? owners.next().addContext(vectors.next()) : vectors.next();
        header.setProblem(vector.info().problem());
        WindowFeatures message =
            new WindowFeatures(header, context.stage().getId(), Floats.pack(vector.values()));
        message.setChannels(vector.channels().isEmpty() ? null : vector.channels());
        batch.output().send(header.getRecording(), message);
      } else if (each instanceof RunEnd end) {
        batch.output().send(end.getRecording(), context.runEnd(end.getRecording(), end.getRun()));
      }
    }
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
