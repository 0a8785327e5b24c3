package org.eegflow.client.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.pipeline.internal.window.BlockReader;
import org.eegflow.pipeline.internal.window.Source;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.SampleEvent;
import org.eegflow.schemas.internal.wire.Floats;
import org.jspecify.annotations.Nullable;

/** One run of one recording on its way from a file to Kafka, a block at a time. */
public final class RecordingSender implements AutoCloseable {
  /** A megabyte of samples: far below Kafka's limit, whatever the rate and channel count. */
  private static final int MAX_VALUES = 1 << 18;

  private final BlockReader reader;
  private final SampleSender sender;
  private final String run;
  private final String scope;
  private final Deque<Block> pieces = new ArrayDeque<>();
  private final Deque<CompletableFuture<?>> unconfirmed = new ArrayDeque<>();
  private long next;
  private long sent;

  /** Takes over the reader. */
  public RecordingSender(BlockReader reader, SampleSender sender, String run, String scope) {
    this.reader = reader;
    this.sender = sender;
    this.run = run;
    this.scope = scope;
  }

  public Source source() {
    return reader.source();
  }

  /** Samples a channel that have been sent. */
  public long sent() {
    return sent;
  }

  /** Passes over the blocks before this sample, which an earlier attempt delivered. */
  public void resumeAt(long sample) {
    next = sample;
    for (Block block = peek(); block != null && block.firstSample() < sample; block = peek()) {
      pieces.removeFirst();
    }
  }

  /** The length of the next block, or 0 if there is none. */
  public int nextLength() {
    Block block = peek();
    return block == null ? 0 : block.length();
  }

  /** Sends the next block, which must exist. */
  public void sendNext() {
    Block block = pieces.removeFirst();
    send(block, false);
    next = block.firstSample() + block.length();
    sent += block.length();
  }

  /** Ends the run here, and waits until Kafka has all of it. */
  public void finish() {
    send(new Block(next, new float[0][], List.of()), true);
    unconfirmed.forEach(sender::await);
  }

  private void send(Block block, boolean last) {
    while (!unconfirmed.isEmpty() && unconfirmed.getFirst().isDone()) {
      sender.await(unconfirmed.removeFirst());
    }
    Source source = source();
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
            .build();
    unconfirmed.add(sender.send(message));
  }

  private @Nullable Block peek() {
    if (pieces.isEmpty()) {
      Block block = reader.next();
      if (block != null) {
        split(block);
      }
    }
    return pieces.peekFirst();
  }

  private void split(Block block) {
    int most = Math.max(1, MAX_VALUES / block.samples().length);
    if (block.length() <= most) {
      pieces.add(block);
      return;
    }
    for (int from = 0; from < block.length(); from += most) {
      float[][] rows = new float[block.samples().length][];
      for (int row = 0; row < rows.length; row++) {
        rows[row] =
            Arrays.copyOfRange(block.samples()[row], from, Math.min(from + most, block.length()));
      }
      boolean first = from == 0;
      pieces.add(
          new Block(
              block.firstSample() + from,
              rows,
              first ? block.events() : List.of(),
              first && block.startsSegment()));
    }
  }

  @Override
  public void close() {
    reader.close();
  }
}
