package org.eegflow.schemas.kafka;

import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serdes;

/**
 * A {@link MessageSerializer} and a {@link MessageDeserializer}, for Kafka Streams. Name it as
 * {@code default.value.serde}, or construct it:
 *
 * <pre>{@code
 * Serde<Prediction> serde = new MessageSerde<>(Prediction.class);
 * serde.configure(Map.of("bootstrap.servers", hosts), false); // finds later releases' schemas
 * builder.stream("eeg.predictions", Consumed.with(Serdes.String(), serde))
 *     .filter((recording, each) -> each != null && each.getScope().isEmpty())
 *     .to("ward.predictions", Produced.with(Serdes.String(), serde));
 * }</pre>
 *
 * @param <T> the type of message
 */
public final class MessageSerde<T extends SpecificRecord> extends Serdes.WrapperSerde<T> {
  /** Reads every type, unless {@link MessageDeserializer#TYPE_CONFIG} names one. */
  public MessageSerde() {
    super(new MessageSerializer<>(), new MessageDeserializer<>());
  }

  /** Reads one type, and gives null for the others. */
  public MessageSerde(Class<T> type) {
    super(new MessageSerializer<>(), new MessageDeserializer<>(type));
  }
}
