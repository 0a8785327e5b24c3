package org.eegflow.messaging.internal.topic;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.schemas.internal.wire.SchemaLookup;
import org.eegflow.schemas.internal.wire.Schemas;
import org.slf4j.LoggerFactory;

/** {@code eeg.schemas}: each writer schema as JSON, keyed by its fingerprint in hexadecimal. */
final class SchemaTopic {
  private SchemaTopic() {}

  static void publish(KafkaAccess kafka) {
    Set<String> published =
        new SchemaLookup(kafka.properties(), kafka.topics().schemas()).readAll().keySet();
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
      } catch (KafkaException e) {
        if (!Clients.isDenial(e)) {
          throw e;
        }
        // A sender goes on: services of its own release know its schemas anyway.
        LoggerFactory.getLogger(SchemaTopic.class)
            .warn(
                "{} lacks schemas of this release, and this user may not add them; a service does at its start",
                kafka.topics().schemas());
      }
    }
  }
}
