package org.eegflow.messaging.internal.sample;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.eegflow.messaging.internal.client.DiskGuard;
import org.eegflow.messaging.internal.client.Durations;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Messages;

/**
 * Writes blocks to {@code eeg.samples}. Its buffer is bounded: when Kafka is slower than the
 * caller, {@link #send} waits.
 */
public final class SampleSender implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofMinutes(2);
  private static final Duration CLOSING = Duration.ofSeconds(5);
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'").withZone(ZoneOffset.UTC);

  private final KafkaAccess kafka;
  private final KafkaProducer<byte[], byte[]> producer;
  private final DiskGuard disks;

  public SampleSender(KafkaAccess kafka) {
    this.kafka = kafka;
    producer =
        Clients.producer(
            kafka,
            Map.of(
                // A block that gave up while later ones got through would leave a hole.
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, Integer.toString(Integer.MAX_VALUE),
                ProducerConfig.MAX_BLOCK_MS_CONFIG, Long.toString(TIMEOUT.toMillis()),
                ProducerConfig.LINGER_MS_CONFIG, "0"));
    disks = new DiskGuard(kafka);
  }

  /** Whether {@link #send} would refuse a block for lack of room. */
  public boolean isDiskFull() {
    return disks.isFull();
  }

  /** An id that no other run has, and that sorts by time. */
  public static String newRun() {
    return stamp(Instant.now()) + "-" + UUID.randomUUID().toString().substring(0, 8);
  }

  /** The time in a form that suits file names. */
  public static String stamp(Instant time) {
    return STAMP.format(time);
  }

  /**
   * Queues the block, or throws if a disk is full or Kafka has taken nothing for long. Completes
   * once stored.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The callback hears the same result.
  public CompletableFuture<Boolean> send(SampleBlock block) {
    if (block.getSentAtMicros() == 0) {
      block.setSentAtMicros(Messages.nowMicros());
    }
    CompletableFuture<Boolean> stored = new CompletableFuture<>();
    byte[] key = block.getRecording().getBytes(StandardCharsets.UTF_8);
    byte[] value = Messages.encode(block);
    disks.admit(value.length);
    producer.send(
        new ProducerRecord<>(kafka.topics().samples(), key, value),
        (metadata, failure) -> {
          if (failure == null) {
            stored.complete(true);
          } else {
            stored.completeExceptionally(failure);
          }
        });
    if (stored.isCompletedExceptionally()) {
      await(stored);
    }
    return stored;
  }

  /** Waits until Kafka has stored a block, and throws if it will not. */
  public void await(CompletableFuture<?> stored) {
    try {
      stored.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw refusal(String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage()), e);
    } catch (TimeoutException e) {
      throw refusal("no answer in " + Durations.format(TIMEOUT), e);
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  private KafkaException refusal(String why, Exception cause) {
    return new KafkaException("Kafka at " + kafka + " did not take the samples: " + why, cause);
  }

  @Override
  public void close() {
    disks.close();
    producer.close(Thread.currentThread().isInterrupted() ? Duration.ZERO : CLOSING);
  }
}
