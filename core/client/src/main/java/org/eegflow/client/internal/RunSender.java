package org.eegflow.client.internal;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.pipeline.internal.window.Source;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.SampleEvent;
import org.eegflow.schemas.internal.wire.Floats;

/** Sends the blocks of one run, and keeps track of which of them Kafka has stored. */
public final class RunSender {
  /** A megabyte of samples: far below Kafka's limit, whatever the rate and channel count. */
  private static final int MAX_VALUES = 1 << 18;

  private final Source source;
  private final SampleSender sender;
  private final String run;
  private final String scope;
  private final Deque<CompletableFuture<?>> unconfirmed = new ArrayDeque<>();
  private long originMicros;

  public RunSender(Source source, SampleSender sender, String run, String scope) {
    this.source = source;
    this.sender = sender;
    this.run = run;
    this.scope = scope;
  }

  /** Gives the samples clock times from this one on; otherwise they get those of their arrival. */
  public void startsAt(Instant start) {
    originMicros = ChronoUnit.MICROS.between(Instant.EPOCH, start);
  }

  /** The block in pieces that each fit one message. */
  public List<Block> split(Block block) {
    return block.split(Math.max(1, MAX_VALUES / source.channels().size()));
  }

  /** Queues a piece. Throws if Kafka has refused an earlier one. */
  public void send(Block piece) {
    send(piece, false);
  }

  /** Waits until Kafka has all that was sent. */
  public void flush() {
    unconfirmed.forEach(sender::await);
  }

  /** Ends the run before this sample, and flushes. */
  public void finish(long nextSample) {
    send(new Block(nextSample, new float[0][], List.of()), true);
    flush();
  }

  private void send(Block block, boolean last) {
    while (!unconfirmed.isEmpty() && unconfirmed.getFirst().isDone()) {
      sender.await(unconfirmed.removeFirst());
    }
    List<SampleEvent> events =
        block.events().stream()
            .map(e -> new SampleEvent(e.onset(), e.duration(), e.text(), e.attributes()))
            .toList();
    SampleBlock message =
        SampleBlock.newBuilder()
            .setRecording(source.recording())
            .setRun(run)
            .setScope(scope)
            .setSubject(source.subject())
            .setLabel(source.label())
            .setChannels(source.channels())
            .setRate(source.rate())
            .setFirstSample(block.firstSample())
            .setSamples(Floats.pack(block.samples()))
            .setEvents(events)
            .setStartsSegment(block.startsSegment())
            .setLast(last)
            .setClockMicros(
                originMicros == 0
                    ? 0
                    : originMicros + Math.round(block.firstSample() / source.rate() * 1e6))
            .build();
    unconfirmed.add(sender.send(message));
  }
}
