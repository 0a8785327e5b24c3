package org.eegflow.messaging.internal.topic;

import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.schemas.internal.wire.Messages;
import org.eegflow.schemas.internal.wire.SchemaLookup;
import org.eegflow.schemas.internal.wire.UndecodableException;
import org.jspecify.annotations.Nullable;

/** Decodes messages of any release, finding unknown writer schemas on {@code eeg.schemas}. */
public final class MessageReader {
  private final SchemaLookup schemas;

  public MessageReader(KafkaAccess kafka) {
    schemas = new SchemaLookup(kafka.properties(), kafka.topics().schemas());
  }

  /** Throws {@link UndecodableException} for bad bytes, and Kafka's own if the look-up fails. */
  public SpecificRecord decode(byte @Nullable [] bytes) {
    return Messages.decode(bytes, schemas::find);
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
}
