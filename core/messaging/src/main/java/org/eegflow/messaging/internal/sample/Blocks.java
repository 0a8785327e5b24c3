package org.eegflow.messaging.internal.sample;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.MessageReader;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Floats;

/** What follows from the blocks that sources have sent. */
public final class Blocks {
  private Blocks() {}

  /** The index of the sample after those of this block. */
  public static long end(SampleBlock block) {
    int channels = Math.max(1, block.getChannels().size());
    return block.getFirstSample() + Floats.length(block.getSamples(), channels);
  }

  /**
   * The clock time of the block's first sample: its sender's, or else reckoned from its arrival.
   */
  public static long clockMicros(SampleBlock block, long storedAtMillis) {
    if (block.getClockMicros() != 0 || storedAtMillis <= 0) {
      return block.getClockMicros();
    }
    double seconds =
        block.getRate() > 0 ? (end(block) - block.getFirstSample()) / block.getRate() : 0;
    return storedAtMillis * 1000 - Math.round(seconds * 1e6);
  }

  /** Hands on the blocks of the wanted recordings, each with the time at which Kafka stored it. */
  public static void readToEnd(
      KafkaAccess kafka,
      Subscription samples,
      Predicate<String> wanted,
      BiConsumer<SampleBlock, Instant> each) {
    MessageReader reader = new MessageReader(kafka);
    samples.readToEnd(
        record -> {
          if (record.key() == null
              || wanted.test(new String(record.key(), StandardCharsets.UTF_8))) {
            reader
                .find(record.value(), SampleBlock.class)
                .filter(block -> block.getScope().isEmpty() && wanted.test(block.getRecording()))
                .ifPresent(block -> each.accept(block, Instant.ofEpochMilli(record.timestamp())));
          }
        });
  }

  /** Whether the block has samples, and equally many of each channel. */
  public static boolean isWhole(SampleBlock block) {
    int frame = block.getChannels().size() * Float.BYTES;
    return frame > 0
        && block.getSamples().hasRemaining()
        && block.getSamples().remaining() % frame == 0;
  }
}
