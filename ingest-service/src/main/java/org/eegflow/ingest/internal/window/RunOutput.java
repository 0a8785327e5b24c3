package org.eegflow.ingest.internal.window;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eegflow.deployment.internal.catalog.WindowHeaders;
import org.eegflow.messaging.internal.delivery.Output;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.eegflow.schemas.DeadLetterKind;
import org.eegflow.schemas.SampleWindow;
import org.eegflow.schemas.WindowHeader;
import org.eegflow.schemas.internal.wire.Floats;

/**
 * Writes one run's windows and dead letters. What belongs to a deployment that another stage serves
 * is left out, since that stage writes it.
 */
record RunOutput(BlockRouter router, RunState run, Output output) {
  private static final long LARGEST_WINDOW = (Topics.MAX_MESSAGE_BYTES - (1 << 16)) / Float.BYTES;

  void send(List<RunState.NumberedWindow> windows) {
    for (RunState.NumberedWindow window : windows) {
      if (!output.muted() && !router.served(window.generation()).isEmpty()) {
        output.send(recording(), message(window));
      }
    }
  }

  private SampleWindow message(RunState.NumberedWindow numbered) {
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
    header.setClockMicros(run.clockMicros(info.start()));
    header.setUnfamiliar(info.unfamiliar());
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
        && run.markRefusalReported(Collections.max(router.served(run.generation())))) {
      output.report(DeadLetterKind.REFUSED, run.key(), reason);
    }
  }

  /** Reports the first missed event, and then each doubling of the count. */
  void reportMissedEvents() {
    if (run.missedEvents() > 0 && isServedHere() && run.markMissedEventsReported()) {
      report(
          DeadLetterKind.MISSED_EVENTS,
          "events that came too late or lack samples for a window: " + run.missedEvents());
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
      output.reject(record, DeadLetterKind.FAILED, String.valueOf(cause.getMessage()));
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
