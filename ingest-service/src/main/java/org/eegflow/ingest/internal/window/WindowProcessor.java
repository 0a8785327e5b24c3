package org.eegflow.ingest.internal.window;

import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eegflow.messaging.internal.delivery.Batch;
import org.eegflow.messaging.internal.delivery.Input;
import org.eegflow.messaging.internal.delivery.Output;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.messaging.internal.delivery.RunStates;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.internal.wire.Floats;
import org.eegflow.methods.State;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.pipeline.internal.window.Source;
import org.eegflow.pipeline.internal.window.Window;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.eegflow.pipeline.internal.window.WindowRun;
import org.eegflow.pipeline.internal.window.WindowStage;
import org.eegflow.schemas.DeadLetterKind;
import org.eegflow.schemas.RunEnd;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.SampleWindow;
import org.eegflow.schemas.Switch;
import org.eegflow.schemas.WindowHeader;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the recordings of one partition into windows. It follows even the recordings that another
 * stage answers just now, so that it is ready when a swap hands one over.
 */
final class WindowProcessor implements PartitionProcessor {
  /** How many closed runs are remembered, so that their repeated blocks are known as such. */
  private static final int CLOSED_RUNS = 64;

  private static final long LARGEST_WINDOW = (Topics.MAX_MESSAGE_BYTES - (1 << 16)) / Float.BYTES;

  private final WindowStage stage;
  private final BlockRouter routing;
  private final RunStates<RunState> tracks;

  WindowProcessor(WindowStage stage, BlockRouter routing, byte[] saved, long now) {
    this.stage = stage;
    this.routing = routing;
    tracks =
        new RunStates<>(
            saved,
            (key, bytes) -> RunState.restore(key.recording(), State.fromBytes(bytes), stage, now),
            track -> track.save().toBytes());
  }

  @Override
  public void process(Batch batch) {
    for (Input input : batch.inputs()) {
      if (input.message() instanceof Switch marker) {
        // Later blocks cannot be routed until the deployment is known here.
        routing.context().deployment(marker.getGeneration());
      } else if (input.message() instanceof SampleBlock block && routing.concerns(block)) {
        receive(input.record(), block, batch);
      }
    }
  }

  private void receive(ConsumerRecord<byte[], byte[]> record, SampleBlock block, Batch batch) {
    RunStates.Key key = new RunStates.Key(block.getRecording(), block.getRun());
    RunState track = track(key, block, record.offset());
    if (track.phase == RunState.Phase.ENDED) {
      return;
    }
    if (track.phase == RunState.Phase.SILENT) {
      track.reopen();
    }
    track.heardAt = batch.now();
    track.sentAtMicros = block.getSentAtMicros();
    track.handover.advance(
        routing.generation(record.offset(), track.source.subject()),
        track.next / track.source.rate());
    WindowRun run = accept(track, block, record.offset(), batch.output());
    if (run != null) {
      try {
        Block samples = track.unpack(block);
        List<Window> windows = run.push(samples);
        if (samples.length() > 0) {
          track.next = Math.max(track.next, samples.firstSample() + samples.length());
        }
        windows.forEach(window -> send(key, track, window, batch.output()));
        reportMissed(track, run.missedEvents(), batch.output());
      } catch (PipelineException malformed) {
        if (routing.serves(track.handover.current())) {
          batch
              .output()
              .reject(record, DeadLetterKind.FAILED, String.valueOf(malformed.getMessage()));
        }
      }
    }
    if (block.getLast()) {
      close(key, track, RunState.Phase.ENDED, batch.output());
    }
  }

  private RunState track(RunStates.Key key, SampleBlock block, long offset) {
    RunState known = tracks.all().get(key);
    if (known != null && !startsAfresh(known, block)) {
      return known;
    }
    Source source =
        new Source(
            block.getRecording(),
            block.getSubject(),
            block.getLabel(),
            List.copyOf(block.getChannels()),
            block.getRate());
    RunState track = new RunState(source, new GenerationHistory(routing.generation(offset, block.getSubject())));
    if (known != null) {
      track.early.addAll(known.early);
    }
    tracks.all().put(key, track);
    return track;
  }

  /** A refused source may mend its ways, and one that names no run may use its name again. */
  private static boolean startsAfresh(RunState track, SampleBlock block) {
    if (track.awaitsSamples()) {
      return !block.getChannels().isEmpty();
    }
    if (!block.getSamples().hasRemaining()) {
      return false;
    }
    return track.phase == RunState.Phase.OPEN
        ? track.run == null && !matches(track.source, block)
        : block.getRun().isEmpty() && block.getFirstSample() == 0;
  }

  private static boolean matches(Source source, SampleBlock block) {
    return Double.compare(source.rate(), block.getRate()) == 0
        && source.channels().equals(block.getChannels());
  }

  /** The run that takes this block, or null if it is refused; each deployment is told once. */
  private @Nullable WindowRun accept(RunState track, SampleBlock block, long offset, Output output) {
    if (track.awaitsSamples()) {
      track.keepEvents(block);
      return null;
    }
    String refusal;
    try {
      if (track.run == null) {
        track.run = stage.open(track.source, null);
        if (routing.warmsUp(offset)) {
          // Joining in mid-recording: keep to the grid that the windows have had from sample 0.
          long grid = stage.gridSamples(track.source);
          track.floor =
              Math.max(
                  track.floor,
                  block.getFirstSample() + Math.floorMod(-block.getFirstSample(), grid));
        }
      }
      if (!block.getSamples().hasRemaining() || matches(track.source, block)) {
        return track.run;
      }
      refusal = block.getRecording() + ": the channels or the rate changed; start a new run";
    } catch (PipelineException e) {
      refusal = String.valueOf(e.getMessage());
    }
    long generation = track.handover.current();
    if (track.refusedFor != generation && routing.serves(generation)) {
      track.refusedFor = generation;
      output.report(DeadLetterKind.REFUSED, block.getRecording(), refusal);
    }
    return null;
  }

  private void send(RunStates.Key key, RunState track, Window window, Output output) {
    WindowInfo info = window.info();
    long index = track.windowsBefore + info.index();
    int segment = track.segmentsBefore + info.segment();
    track.nextWindow = index + 1;
    track.nextSegment = segment + 1;
    long generation = track.handover.generationFor(info.end());
    if (output.muted() || !routing.serves(generation)) {
      return;
    }
    float[][] samples = window.samples();
    String problem = info.problem();
    if (samples.length > 0 && (long) samples.length * samples[0].length > LARGEST_WINDOW) {
      problem = "too large to stream";
      output.report(
          DeadLetterKind.FAILED,
          key.recording(),
          key.recording()
              + ": a window holds more than "
              + LARGEST_WINDOW
              + " values, which is "
              + problem);
    }
    WindowHeader header =
        new WindowHeader(
            key.recording(),
            key.run(),
            track.source.subject(),
            routing.context().scope(),
            generation,
            index,
            segment,
            info.start(),
            info.end(),
            info.trial(),
            info.label(),
            problem,
            info.artifact(),
            track.sentAtMicros);
    ByteBuffer packed = Floats.pack(problem == null ? samples : new float[0][]);
    output.send(
        key.recording(),
        new SampleWindow(header, routing.context().stage().getId(), samples.length, packed));
  }

  /** Reports the first missed event, and then each doubling of the count. */
  private void reportMissed(RunState track, long missed, Output output) {
    if (missed > 0
        && missed >= 2 * track.missedReported
        && routing.serves(track.handover.current())) {
      track.missedReported = missed;
      String recording = track.source.recording();
      output.report(
          DeadLetterKind.MISSED_EVENTS,
          recording,
          recording + ": events that came too late or lack samples for a window: " + missed);
    }
  }

  private void close(RunStates.Key key, RunState track, RunState.Phase phase, Output output) {
    if (track.run != null) {
      track.run.finish().forEach(window -> send(key, track, window, output));
      track.run = null;
      output.send(
          key.recording(),
          new RunEnd(key.recording(), key.run(), routing.context().stage().getGroup()));
    }
    track.phase = phase;
    tracks.all().remove(key);
    tracks.all().put(key, track);
    int excess = tracks.all().size() - openRuns() - CLOSED_RUNS;
    for (Iterator<RunState> oldest = tracks.all().values().iterator(); excess > 0; ) {
      if (oldest.next().phase != RunState.Phase.OPEN) {
        oldest.remove();
        excess--;
      }
    }
  }

  @Override
  public boolean forgetSilent(long before, Output output) {
    Map<RunStates.Key, RunState> silent = new LinkedHashMap<>(tracks.all());
    silent
        .values()
        .removeIf(track -> track.phase != RunState.Phase.OPEN || track.heardAt - before >= 0);
    silent.forEach(
        (key, track) -> {
          if (track.run != null && routing.serves(track.handover.current())) {
            output.report(
                DeadLetterKind.SILENT,
                key.recording(),
                key.recording() + ": fell silent at sample " + track.next + " without ending");
          }
          close(key, track, RunState.Phase.SILENT, output);
        });
    return !silent.isEmpty();
  }

  @Override
  public List<Long> owed() {
    return tracks.all().values().stream()
        .flatMap(RunState::owed)
        .distinct()
        .filter(routing::serves)
        .filter(routing::isReplaced)
        .toList();
  }

  @Override
  public int openRuns() {
    return (int)
        tracks.all().values().stream().filter(track -> track.phase == RunState.Phase.OPEN).count();
  }

  @Override
  public byte[] save() {
    return tracks.save();
  }
}
