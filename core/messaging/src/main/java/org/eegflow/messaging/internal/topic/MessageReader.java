package org.eegflow.messaging.internal.topic;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.schemas.internal.wire.Messages;
import org.eegflow.schemas.internal.wire.UndecodableException;
import org.jspecify.annotations.Nullable;

/** Decodes messages of any release, finding unknown writer schemas on {@code eeg.schemas}. */
public final class MessageReader {
  private static final int REMEMBERED = 1000;
  private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final KafkaAccess kafka;
  private final Map<Long, Long> missedAt = new ConcurrentHashMap<>();

  public MessageReader(KafkaAccess kafka) {
    this.kafka = kafka;
  }

  /** Throws {@link UndecodableException} for bad bytes, and Kafka's own if the look-up fails. */
  public SpecificRecord decode(byte @Nullable [] bytes) {
    return Messages.decode(bytes, this::lookUp);
  }

  public <T> T decode(byte @Nullable [] bytes, Class<T> type) {
    return Messages.as(type, decode(bytes));
  }

  /** The message, unless it is of another type or cannot be decoded. */
  public <T> Optional<T> find(byte @Nullable [] bytes, Class<T> type) {
    try {
      return Optional.of(decode(bytes, type));
    } catch (UndecodableException e) {
      return Optional.empty();
    }
  }

  private Optional<Schema> lookUp(long fingerprint) {
    Long missed = missedAt.get(fingerprint);
    if (missed != null && System.nanoTime() - missed < RETRY_NANOS) {
      return Optional.empty();
    }
    Optional<Schema> found = SchemaTopic.find(kafka, fingerprint);
    if (missedAt.size() >= REMEMBERED) {
      missedAt.clear();
    }
    missedAt.put(fingerprint, System.nanoTime());
    return found;
  }
}
