package org.eegflow.client.internal;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.pipeline.internal.window.BlockReader;
import org.eegflow.pipeline.internal.window.Source;
import org.jspecify.annotations.Nullable;

/** One run of one recording on its way from a file to Kafka, a block at a time. */
public final class RecordingSender implements AutoCloseable {
  private final BlockReader reader;
  private final RunSender out;
  private final Deque<Block> pieces = new ArrayDeque<>();
  private long next;
  private long sent;

  /** Takes over the reader. */
  public RecordingSender(BlockReader reader, SampleSender sender, String run, String scope) {
    this.reader = reader;
    out = new RunSender(reader.source(), sender, run, scope);
  }

  /** Sets the clock time of the first sample. */
  public void startsAt(Instant start) {
    out.startsAt(start);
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
    out.send(block);
    next = block.firstSample() + block.length();
    sent += block.length();
  }

  /** Waits until Kafka has all that was sent, and returns the index after it. */
  public long flush() {
    out.flush();
    return next;
  }

  /** Ends the run here, and waits until Kafka has all of it. */
  public void finish() {
    out.finish(next);
  }

  private @Nullable Block peek() {
    if (pieces.isEmpty()) {
      Block block = reader.next();
      if (block != null) {
        pieces.addAll(out.split(block));
      }
    }
    return pieces.peekFirst();
  }

  @Override
  public void close() {
    reader.close();
  }
}
