package org.eegflow.feature.internal;

import java.util.ArrayList;
import java.util.List;
import org.eegflow.messaging.internal.delivery.Batch;
import org.eegflow.messaging.internal.delivery.Input;
import org.eegflow.messaging.internal.delivery.Output;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.messaging.internal.delivery.Runs;
import org.eegflow.messaging.internal.delivery.StageContext;
import org.eegflow.messaging.internal.wire.Floats;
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

/** Describes the windows of one partition. */
final class FeatureProcessor implements PartitionProcessor {
  private final StageContext context;
  private final FeatureStage stage;
  private final SubjectFilter subjectFilter;
  private final Runs<FeatureRun> runs;
  private final List<WindowHeader> headers = new ArrayList<>();
  private final List<Window> prepared = new ArrayList<>();

  FeatureProcessor(
      StageContext context, FeatureStage stage, SubjectFilter subjectFilter, byte[] saved) {
    this.context = context;
    this.stage = stage;
    this.subjectFilter = subjectFilter;
    runs =
        new Runs<>(
            saved, (key, bytes) -> stage.open(State.fromBytes(bytes)), run -> run.save().toBytes());
  }

  @Override
  public void process(Batch batch) {
    for (Input input : batch.inputs()) {
      if (input.message() instanceof RunEnd end && context.claims(end)) {
        extract(batch.output());
        runs.end(end);
        batch
            .output()
            .send(
                end.getRecording(),
                new RunEnd(end.getRecording(), end.getRun(), context.stage().getGroup()));
      } else if (input.message() instanceof SampleWindow window
          && subjectFilter.includes(window.getHeader().getSubject())
          && context.claim(window.getHeader(), window.getStage()).isPresent()) {
        prepare(window);
      }
    }
    extract(batch.output());
  }

  private void prepare(SampleWindow message) {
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
    headers.add(header);
    prepared.add(
        stage.remembers() ? runs.of(header, () -> stage.open(null)).prepare(window) : window);
  }

  private void extract(Output output) {
    List<FeatureVector> vectors = output.muted() ? List.of() : stage.extract(prepared);
    for (int i = 0; i < vectors.size(); i++) {
      WindowHeader header = headers.get(i);
      header.setProblem(vectors.get(i).info().problem());
      output.send(
          header.getRecording(),
          new WindowFeatures(
              header, context.stage().getId(), Floats.pack(vectors.get(i).values())));
    }
    headers.clear();
    prepared.clear();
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
