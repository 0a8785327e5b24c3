package org.eegflow.messaging.internal.topic;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.schemas.internal.wire.Schemas;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** {@code eeg.schemas}: each writer schema as JSON, keyed by its fingerprint in hexadecimal. */
final class SchemaTopic {
  private static final Logger LOG = LoggerFactory.getLogger(SchemaTopic.class);

  private SchemaTopic() {}

  static void publish(KafkaAccess kafka) {
    Set<String> published = read(kafka).keySet();
    List<ProducerRecord<byte[], byte[]>> missing = new ArrayList<>();
    for (Schema schema : Schemas.current()) {
      String key = Schemas.hex(Schemas.fingerprint(schema));
      if (!published.contains(key)) {
        missing.add(
            new ProducerRecord<>(
                kafka.topics().schemas(), key.getBytes(UTF_8), schema.toString().getBytes(UTF_8)));
      }
    }
    if (!missing.isEmpty()) {
      try (KafkaProducer<byte[], byte[]> producer = Clients.producer(kafka)) {
        Clients.sendAll(producer, missing);
      }
    }
  }

  static Optional<Schema> find(KafkaAccess kafka, long fingerprint) {
    String json = read(kafka).get(Schemas.hex(fingerprint));
    try {
      return Optional.ofNullable(json).map(new Schema.Parser()::parse);
    } catch (AvroRuntimeException e) {
      LOG.warn("Schema {} on {} is not valid", Schemas.hex(fingerprint), kafka.topics().schemas());
      return Optional.empty();
    }
  }

  private static Map<String, String> read(KafkaAccess kafka) {
    Map<String, String> schemas = new HashMap<>();
    try (Subscription topic = Subscription.fromStart(kafka, kafka.topics().schemas())) {
      topic.readToEnd(
          record -> {
            if (record.key() != null && record.value() != null) {
              schemas.put(new String(record.key(), UTF_8), new String(record.value(), UTF_8));
            }
          });
    }
    return schemas;
  }
}
