package org.eegflow.schemas.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.LoggerFactory;

/**
 * Finds writer schemas on the topic that holds each as JSON, keyed by its fingerprint in
 * hexadecimal. Safe for many threads.
 */
public final class SchemaLookup {
  public static final String TOPIC = "eeg.schemas";

  private static final int REMEMBERED_MISSES = 1000;
  private static final Duration RETRY_AFTER = Duration.ofSeconds(5);
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final Properties settings = new Properties();
  private final String topic;
  private final Map<Long, Schema> found = new ConcurrentHashMap<>();
  private final Map<Long, Long> missedAt = new ConcurrentHashMap<>();

  /** It connects only to look something up. */
  public SchemaLookup(Map<?, ?> connection, String topic) {
    this.topic = topic;
    settings.putAll(connection);
    settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    settings.putIfAbsent(ConsumerConfig.RETRY_BACKOFF_MS_CONFIG, 20);
    settings.putIfAbsent(ConsumerConfig.ENABLE_METRICS_PUSH_CONFIG, false);
    settings.putIfAbsent(ConsumerConfig.METRIC_REPORTER_CLASSES_CONFIG, "");
  }

  /** Throws Kafka's own exception if the topic cannot be read. */
  public Optional<Schema> find(long fingerprint) {
    Schema known = found.get(fingerprint);
    Long missed = missedAt.get(fingerprint);
    if (known != null || (missed != null && System.nanoTime() - missed < RETRY_AFTER.toNanos())) {
      return Optional.ofNullable(known);
    }
    Optional<Schema> schema = read(Schemas.hex(fingerprint));
    if (missedAt.size() >= REMEMBERED_MISSES) {
      missedAt.clear();
    }
    schema.ifPresentOrElse(
        each -> found.put(fingerprint, each), () -> missedAt.put(fingerprint, System.nanoTime()));
    return schema;
  }

  private Optional<Schema> read(String key) {
    try {
      return Optional.ofNullable(readAll().get(key)).map(new Schema.Parser()::parse);
    } catch (AvroRuntimeException e) {
      LoggerFactory.getLogger(SchemaLookup.class).warn("Schema {} on {} is not valid", key, topic);
      return Optional.empty();
    }
  }

  /** Each published schema's JSON, by its key. */
  public Map<String, String> readAll() {
    KafkaConsumer<byte[], byte[]> consumer =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    try {
      List<TopicPartition> partitions =
          consumer.partitionsFor(topic).stream()
              .map(info -> new TopicPartition(topic, info.partition()))
              .toList();
      consumer.assign(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      Map<String, String> schemas = new HashMap<>();
      long giveUp = System.nanoTime() + PATIENCE.toNanos();
      while (ends.entrySet().stream()
          .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
        if (System.nanoTime() - giveUp > 0) {
          throw new TimeoutException("Kafka did not deliver the end of " + topic);
        }
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(50))) {
          if (record.key() != null && record.value() != null) {
            schemas.put(new String(record.key(), UTF_8), new String(record.value(), UTF_8));
          }
        }
      }
      return schemas;
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }
}
