package org.eegflow.ingest.internal.window;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eegflow.deployment.internal.catalog.WindowHeaders;
import org.eegflow.messaging.internal.delivery.Output;
import org.eegflow.messaging.internal.sample.Blocks;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.eegflow.pipeline.internal.window.WindowRun;
import org.eegflow.schemas.DeadLetterKind;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.SampleWindow;
import org.eegflow.schemas.WindowHeader;
import org.eegflow.schemas.internal.wire.Floats;

/**
 * Writes one run's windows and dead letters. What belongs to a deployment that another stage serves
 * is left out, since that stage writes it.
 */
record RunOutput(BlockRouter router, RunState run, Output output) {
  private static final long LARGEST_WINDOW = (Topics.MAX_MESSAGE_BYTES - (1 << 16)) / Float.BYTES;

  void send(List<NumberedWindow> windows) {
    long surplus =
        windows.stream()
            .filter(each -> WindowRun.TOO_MANY.equals(each.window().info().problem()))
            .count();
    if (surplus > 0 && isServedHere()) {
      report(
          DeadLetterKind.FAILED,
          "%s windows get no label, since those of one block may hold %s values; send shorter blocks or fewer events"
              .formatted(surplus, RunState.WINDOW_VALUES));
    }
    for (NumberedWindow window : windows) {
      if (!output.muted() && !router.served(window.generation()).isEmpty()) {
        output.send(recording(), message(window));
      }
    }
  }

  private SampleWindow message(NumberedWindow numbered) {
    WindowInfo info = numbered.window().info();
    float[][] samples = numbered.window().samples();
    String problem = info.problem();
    if (samples.length > 0 && (long) samples.length * samples[0].length > LARGEST_WINDOW) {
      problem = "too large to stream";
      report(
          DeadLetterKind.FAILED,
          "a window holds more than " + LARGEST_WINDOW + " values, which is " + problem);
    }
    WindowHeader header =
        new WindowHeader(
            recording(),
            run.key().run(),
            run.source().subject(),
            router.context().scope(),
            BlockRouter.NO_MODEL,
            numbered.index(),
            numbered.segment(),
            info.start(),
            info.end(),
            info.trial(),
            info.label(),
            problem,
            info.artifact(),
            run.sentAtMicros());
    if (info.statistics() != null) {
      header.setStatistics(ByteBuffer.wrap(info.statistics().toState().toBytes()));
    }
    header.setClockMicros(run.clockMicros(info.start()));

    WindowHeaders.setGenerations(header, router.served(numbered.generation()));
    ByteBuffer packed = Floats.pack(problem == null ? samples : new float[0][]);
    return new SampleWindow(header, router.context().stage().getId(), samples.length, packed);
  }

  void sendRunEnd() {
    output.send(recording(), router.context().runEnd(recording(), run.key().run()));
  }

  /** Reports once for each deployment. */
  void reportRefusal(String reason) {
    if (isServedHere()
        && run.reports().markRefusal(Collections.max(router.served(run.generation())))) {
      output.report(DeadLetterKind.REFUSED, run.key(), reason);
    }
  }

  /** Reports the first missed event, and then each doubling of the count. */
  void reportMissedEvents() {
    if (run.missedEvents() > 0
        && isServedHere()
        && run.reports().markMissedEvents(run.missedEvents())) {
      report(
          DeadLetterKind.MISSED_EVENTS,
          "events that came too late or too fast, or lack samples for a window: "
              + run.missedEvents());
    }
  }

  void reportRestart(RunState earlier, SampleBlock block) {
    long count = run.reports().countRestart(earlier.reports(), earlier.position().window() > 0);
    if (RunReports.isDue(count) && isServedHere()) {
      report(
          DeadLetterKind.RESTARTED,
          "its count went back from %s to %s with other samples, so a new take starts there"
                  .formatted(earlier.nextSample(), block.getFirstSample())
              + (block.getFirstSample() > 0
                  ? "; any of its samples before that got no prediction"
                  : "")
              + (count > 1 ? "; that makes " + count + " restarts without a window between" : ""));
    }
  }

  void reportLate(SampleBlock block) {
    long count = run.reports().countLateBlock();
    if (RunReports.isDue(count) && isServedHere()) {
      report(
          DeadLetterKind.DROPPED,
          "samples %s to %s are dropped: the run is at %s, and they are not known as repeats; blocks like this so far: %s"
              .formatted(
                  block.getFirstSample(),
                  Math.min(run.nextSample(), Blocks.end(block)) - 1,
                  run.nextSample(),
                  count));
    }
  }

  void reportCrowdedOut(RunState closed) {
    if (isServedHere()) {
      report(
          DeadLetterKind.SILENT,
          "it may have %s open runs, so run '%s' is closed at sample %s; keep 'run' the same from block to block"
              .formatted(RunTable.RUNS_OF_ONE_RECORDING, closed.key().run(), closed.nextSample()));
    }
  }

  void reportNoRoom() {
    if (isServedHere()) {
      report(
          DeadLetterKind.REFUSED,
          "its partition has %s open runs; its samples get no prediction until one of them ends"
              .formatted(RunTable.OPEN_RUNS));
    }
  }

  void reportLostState() {
    if (isServedHere()) {
      report(
          DeadLetterKind.LOST,
          "Kafka no longer holds the samples just before %s; a segment ends there, and its windows from number %s on get no prediction"
              .formatted(run.nextSample(), run.position().window()));
    }
  }

  void reportLostSamples(long until) {
    if (isServedHere()) {
      report(
          DeadLetterKind.LOST,
          "samples %s to %s are missing where Kafka's leader changed, and get no prediction"
              .formatted(run.nextSample(), until - 1));
    }
  }

  void reportSilence() {
    if (run.isCutting() && isServedHere()) {
      report(
          DeadLetterKind.SILENT, "fell silent at sample " + run.nextSample() + " without ending");
    }
  }

  void reject(ConsumerRecord<byte[], byte[]> record, PipelineException cause) {
    if (isServedHere()) {
      output.reject(
          record, run.key().run(), DeadLetterKind.FAILED, String.valueOf(cause.getMessage()));
    }
  }

  private void report(DeadLetterKind kind, String what) {
    output.report(kind, run.key(), recording() + ": " + what);
  }

  private boolean isServedHere() {
    return !router.served(run.generation()).isEmpty();
  }

  private String recording() {
    return run.key().recording();
  }
}
