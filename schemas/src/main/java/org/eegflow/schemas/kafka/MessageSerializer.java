package org.eegflow.schemas.kafka;

import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serializer;
import org.eegflow.schemas.internal.wire.Messages;
import org.eegflow.schemas.internal.wire.Schemas;
import org.jspecify.annotations.Nullable;

/**
 * Writes the messages of {@code org.eegflow.schemas} in Avro's single-object encoding. Name it as a
 * producer's {@code value.serializer}, and key each record by its recording, as UTF-8 text.
 *
 * @param <T> the type of message
 */
public final class MessageSerializer<T extends SpecificRecord> implements Serializer<T> {
  public MessageSerializer() {}

  @Override
  public byte @Nullable [] serialize(String topic, @Nullable T message) {
    if (message == null) {
      return null;
    }
    String type = message.getSchema().getFullName();
    if (!Schemas.isMessage(message.getSchema())) {
      throw new SerializationException(type + " is not one of eegflow's messages");
    }
    try {
      return Messages.encode(message);
    } catch (RuntimeException e) {
      throw new SerializationException("cannot write a " + type + ": " + e.getMessage(), e);
    }
  }
}
