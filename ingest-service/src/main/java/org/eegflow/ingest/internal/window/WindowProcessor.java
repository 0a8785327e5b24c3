package org.eegflow.ingest.internal.window;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eegflow.messaging.internal.delivery.Batch;
import org.eegflow.messaging.internal.delivery.Input;
import org.eegflow.messaging.internal.delivery.Output;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.messaging.internal.delivery.RunProgress;
import org.eegflow.messaging.internal.delivery.RunStates;
import org.eegflow.messaging.internal.sample.Blocks;
import org.eegflow.messaging.internal.sample.SampleHistory;
import org.eegflow.messaging.internal.sample.StreamLimits;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.window.WindowStage;
import org.eegflow.schemas.DeadLetterKind;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.Switch;
import org.eegflow.schemas.internal.wire.Floats;
import org.eegflow.schemas.internal.wire.Messages;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the recordings of one partition into windows. It follows even the recordings that another
 * stage answers just now, so that it is ready when a swap hands one over.
 */
final class WindowProcessor implements PartitionProcessor {

  private final WindowStage stage;
  private final BlockRouter router;
  private final RunTable runs;

  /** The runs that found no room and have been reported; a restart only reports them again. */
  private final Set<Long> turnedAway = new HashSet<>();

  private final RunPositions positions = new RunPositions();

  WindowProcessor(WindowStage stage, BlockRouter router, byte[] saved, long now) {
    this.stage = stage;
    this.router = router;
    runs = new RunTable(saved, stage, now);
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
    Generations generation = router.generation(record.offset(), block.getSubject());
    Optional<String> malformed = StreamLimits.formProblem(block);
    if (malformed.isPresent()) {
      if (!router.served(generation).isEmpty()) {
        batch.output().reject(record, block.getRun(), DeadLetterKind.FAILED, malformed.get());
      }
      return;
    }
    RunState run = findOrStart(block, generation, batch.output());
    if (run == null) {
      return;
    }
    RunOutput out = new RunOutput(router, run, batch.output());
    SampleHistory.Verdict verdict = run.judge(block);
    if (verdict == SampleHistory.Verdict.LATE) {
      out.reportLate(block);
    }
    if (run.hasEnded() && !goesOn(run, block)) {
      return;
    }
    run.noteArrival(block, router.generation(record.offset(), run.source().subject()), batch.now());
    positions.changed(run, batch.output());
    if (block.getSamples().hasRemaining()) {
      noteLoss(run, record, block, out);
    }
    cut(run, record, block, out);
    if (block.getLast()) {
      close(run, RunState.Phase.ENDED, out);
    }
  }

  private static boolean goesOn(RunState run, SampleBlock block) {
    return block.getSamples().hasRemaining() && Blocks.end(block) > run.nextSample();
  }

  private void cut(
      RunState run, ConsumerRecord<byte[], byte[]> record, SampleBlock block, RunOutput out) {
    if (run.awaitsSamples()) {
      run.keepEvents(block);
      out.reportMissedEvents();
      return;
    }
    Optional<String> refusal = run.admit(stage, block, router.warmsUp(record.offset()));
    if (refusal.isPresent()) {
      out.reportRefusal(refusal.get());
      return;
    }
    try {
      run.noteClock(block, record.timestamp());
      out.send(run.cut(stage, block));
      out.reportMissedEvents();
    } catch (PipelineException malformed) {
      out.reject(record, malformed);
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

  /** Null if the partition has no room for another run. */
  private @Nullable RunState findOrStart(SampleBlock block, Generations generation, Output output) {
    RunState known = runs.find(new RunStates.Key(block.getRecording(), block.getRun()));
    boolean continues = known != null && !known.isRestartedBy(block);
    if (known != null
        && continues
        && (known.isOpen() || (known.hasEnded() && !goesOn(known, block)))) {
      return known;
    }
    RunState run = known != null && continues ? known : new RunState(block, generation, known);
    RunOutput out = new RunOutput(router, run, output);
    if ((known == null || !known.isOpen()) && !makeRoom(run, out)) {
      return null;
    }
    if (known != null && !continues && known.nextSample() > 0) {
      if (known.isOpen() || !block.getRun().isEmpty()) {
        out.reportRestart(known, block);
      }
      close(known, RunState.Phase.ENDED, new RunOutput(router, known, output));
    }
    if (!continues) {
      runs.put(run);
      positions.started(run, block, output);
    }
    return run;
  }

  private boolean makeRoom(RunState run, RunOutput out) {
    Optional<RunState> excess = runs.excess(run.key().recording());
    if (excess.isPresent()) {
      out.reportCrowdedOut(excess.get());
      close(excess.get(), RunState.Phase.SILENT, new RunOutput(router, excess.get(), out.output()));
      out.output().requestCheckpoint();
    } else if (runs.open() >= RunTable.OPEN_RUNS) {
      if (turnedAway.size() >= RunTable.OPEN_RUNS) {
        turnedAway.clear();
      }
      if (turnedAway.add(run.id())) {
        out.reportNoRoom();
      }
      return false;
    }
    turnedAway.remove(run.id());
    return true;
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
    runs.closed(run);
  }

  @Override
  public boolean closeSilent(long before, Output output) {
    List<RunState> silent = runs.all().stream().filter(run -> run.isSilentSince(before)).toList();
    for (RunState run : silent) {
      RunOutput out = new RunOutput(router, run, output);
      out.reportSilence();
      close(run, RunState.Phase.SILENT, out);
    }
    return !silent.isEmpty();
  }

  @Override
  public List<Long> pendingGenerations() {
    return runs.all().stream()
        .flatMap(RunState::pendingGenerations)
        .distinct()
        .filter(router::serves)
        .filter(router::isReplaced)
        .toList();
  }

  @Override
  public RunProgress progress() {
    return positions.progress(runs.all());
  }

  @Override
  public void resume(RunProgress committed) {
    positions.resume(committed, runs.all());
  }

  @Override
  public int openRuns() {
    return runs.open();
  }

  @Override
  public byte[] save() {
    positions.checkpointed();
    return runs.save();
  }
}
