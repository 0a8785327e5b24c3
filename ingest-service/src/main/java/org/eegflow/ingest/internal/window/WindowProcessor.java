package org.eegflow.ingest.internal.window;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eegflow.messaging.internal.delivery.Batch;
import org.eegflow.messaging.internal.delivery.Input;
import org.eegflow.messaging.internal.delivery.Output;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.messaging.internal.delivery.RunProgress;
import org.eegflow.messaging.internal.delivery.RunStates;
import org.eegflow.methods.State;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.window.WindowStage;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.Switch;
import org.eegflow.schemas.internal.wire.Floats;
import org.eegflow.schemas.internal.wire.Messages;

/**
 * Cuts the recordings of one partition into windows. It follows even the recordings that another
 * stage answers just now, so that it is ready when a swap hands one over.
 */
final class WindowProcessor implements PartitionProcessor {
  /** How many closed runs are remembered, so that their repeated blocks are known as such. */
  private static final int CLOSED_RUNS = 64;

  private final WindowStage stage;
  private final BlockRouter router;
  private final RunStates<RunState> runs;
  private final RunPositions positions = new RunPositions();

  WindowProcessor(WindowStage stage, BlockRouter router, byte[] saved, long now) {
    this.stage = stage;
    this.router = router;
    runs =
        new RunStates<>(
            saved,
            (key, bytes) -> RunState.restore(key, State.fromBytes(bytes), stage, now),
            run -> run.save().toBytes());
  }

  @Override
  public void validate(SpecificRecord message) {
    if (!(message instanceof Switch)) {
      SampleBlock block = Messages.as(SampleBlock.class, message);
      if (block.getSamples().hasRemaining()) {
        Floats.length(block.getSamples(), block.getChannels().size());
      }
    }
  }

  void cutWindows(Batch batch) {
    for (Input input : batch.inputs()) {
      if (input.message() instanceof Switch marker) {
        // Later blocks cannot be routed until the deployment is known here.
        router.context().deployment(marker.getGeneration());
      } else if (input.message() instanceof SampleBlock block && router.concerns(block)) {
        receive(input.record(), block, batch);
      }
    }
  }

  /** The whole path of one block. */
  private void receive(ConsumerRecord<byte[], byte[]> record, SampleBlock block, Batch batch) {
    RunState run = findOrStart(block, record.offset(), batch.output());
    if (run.hasEnded()) {
      return;
    }
    run.noteArrival(block, router.generation(record.offset(), run.source().subject()), batch.now());
    RunOutput out = new RunOutput(router, run, batch.output());
    positions.changed(run, batch.output());
    if (block.getSamples().hasRemaining()) {
      noteLoss(run, record, block, out);
    }
    if (run.awaitsSamples()) {
      run.keepEvents(block);
    } else {
      Optional<String> refusal = run.admit(stage, block, router.warmsUp(record.offset()));
      if (refusal.isPresent()) {
        out.reportRefusal(refusal.get());
      } else {
        try {
          run.noteClock(block, record.timestamp());
          out.send(run.cut(block));
          out.reportMissedEvents();
        } catch (PipelineException malformed) {
          out.reject(record, malformed);
        }
      }
    }
    if (block.getLast()) {
      close(run, RunState.Phase.ENDED, out);
    }
  }

  /** A gap is the source's own affair, unless Kafka may have caused it. */
  private static void noteLoss(
      RunState run, ConsumerRecord<byte[], byte[]> record, SampleBlock block, RunOutput out) {
    boolean newLeader = run.noteLeaderEpoch(record.leaderEpoch().orElse(-1));
    long first = block.getFirstSample();
    if (first > run.nextSample() && run.skipLostSamples()) {
      out.reportLostState();
    }
    if (newLeader
        && first > run.nextSample()
        && run.nextSample() > 0
        && !block.getStartsSegment()) {
      out.reportLostSamples(first);
    }
  }

  private RunState findOrStart(SampleBlock block, long offset, Output output) {
    RunStates.Key key = new RunStates.Key(block.getRecording(), block.getRun());
    RunState known = runs.all().get(key);
    if (known != null && !known.isRestartedBy(block)) {
      return known;
    }
    RunState run = RunState.start(block, router.generation(offset, block.getSubject()), known);
    runs.all().put(key, run);
    positions.started(run, output);
    return run;
  }

  private void close(RunState run, RunState.Phase phase, RunOutput out) {
    if (run.isCutting()) {
      if (run.skipLostSamples()) {
        out.reportLostState();
      } else {
        out.send(run.finish());
      }
      out.sendRunEnd();
    }
    run.close(phase);
    // Put last, so that the runs that closed first are forgotten first.
    runs.all().remove(run.key());
    runs.all().put(run.key(), run);
    int excess = runs.all().size() - openRuns() - CLOSED_RUNS;
    for (Iterator<RunState> oldest = runs.all().values().iterator(); excess > 0; ) {
      if (!oldest.next().isOpen()) {
        oldest.remove();
        excess--;
      }
    }
  }

  @Override
  public boolean closeSilent(long before, Output output) {
    List<RunState> silent =
        runs.all().values().stream().filter(run -> run.isSilentSince(before)).toList();
    for (RunState run : silent) {
      RunOutput out = new RunOutput(router, run, output);
      out.reportSilence();
      close(run, RunState.Phase.SILENT, out);
    }
    return !silent.isEmpty();
  }

  @Override
  public List<Long> pendingGenerations() {
    return runs.all().values().stream()
        .flatMap(RunState::pendingGenerations)
        .distinct()
        .filter(router::serves)
        .filter(router::isReplaced)
        .toList();
  }

  @Override
  public RunProgress progress() {
    return positions.progress(runs.all().values());
  }

  @Override
  public void resume(RunProgress committed) {
    positions.resume(committed, runs.all().values());
  }

  @Override
  public int openRuns() {
    return (int) runs.all().values().stream().filter(RunState::isOpen).count();
  }

  @Override
  public byte[] save() {
    positions.checkpointed();
    return runs.save();
  }
}
