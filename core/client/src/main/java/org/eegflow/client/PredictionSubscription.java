package org.eegflow.client;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.SerializationException;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.kafka.MessageDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * The committed predictions of the deployed models, each recording's in the order in which they
 * were stored. It skips other types of message and the private traffic of {@code eegflow run}, and
 * it skips a damaged record with a warning. Use it from one thread at a time.
 */
public final class PredictionSubscription implements AutoCloseable {
  /** A slow handler must not keep the consumer from polling, or its group would expel it. */
  private static final Duration LONGEST_BATCH = Duration.ofSeconds(5);

  private static final Duration CLOSING = Duration.ofSeconds(2);

  private final String topic;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final MessageDeserializer<Prediction> deserializer =
      new MessageDeserializer<>(Prediction.class);
  private final @Nullable String group;
  private final Consumer<String> warnings;

  private PredictionSubscription(
      KafkaAccess kafka, @Nullable String group, Consumer<String> warnings) {
    this.group = group;
    this.warnings = warnings;
    Map<String, String> connection = new HashMap<>();
    kafka.properties().forEach((key, value) -> connection.put(key.toString(), value.toString()));
    connection.put(MessageDeserializer.SCHEMA_TOPIC_CONFIG, kafka.topics().schemas());
    topic = kafka.topics().predictions();
    deserializer.configure(connection, false);
    consumer =
        Clients.consumer(
            kafka,
            // Kafka ends a closing consumer's fetch only when this wait is over.
            Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "200"),
            group == null ? Map.of() : Map.of(ConsumerConfig.GROUP_ID_CONFIG, group));
  }

  static PredictionSubscription open(
      KafkaAccess kafka, @Nullable String group, Start start, Consumer<String> warnings) {
    PredictionSubscription subscription = new PredictionSubscription(kafka, group, warnings);
    try {
      subscription.begin(start);
      return subscription;
    } catch (RuntimeException e) {
      subscription.close();
      throw e;
    }
  }

  private void begin(Start start) {
    if (group == null) {
      consumer.assign(partitions());
      if (start == Start.NOW) {
        consumer.endOffsets(consumer.assignment()).forEach(consumer::seek);
      }
    } else {
      if (start == Start.NOW) {
        commitEndsWhereNew();
      }
      consumer.subscribe(List.of(topic));
    }
  }

  private List<TopicPartition> partitions() {
    return consumer.partitionsFor(topic).stream()
        .map(info -> new TopicPartition(info.topic(), info.partition()))
        .toList();
  }

  /** Fixes "now" before the group forms, so that nothing is missed while it does. */
  private void commitEndsWhereNew() {
    Map<TopicPartition, Long> ends = consumer.endOffsets(partitions());
    if (consumer.committed(ends.keySet()).values().stream().allMatch(known -> known == null)) {
      Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
      ends.forEach((partition, end) -> offsets.put(partition, new OffsetAndMetadata(end)));
      commit(offsets);
    }
  }

  /**
   * Waits at most this long for predictions, and hands each to the handler in the calling thread.
   * In a group, it then commits those that were handled.
   *
   * <p>If the handler throws, so does this method, and the next call begins with the same
   * prediction. In a group, call it at least every five minutes.
   *
   * @return how many were handled; 0 does not mean that no more will come
   */
  public int poll(Duration timeout, Consumer<? super Prediction> handler) {
    if (group == null && partitions().size() > consumer.assignment().size()) {
      consumer.assign(partitions());
    }
    if (group == null && consumer.assignment().isEmpty()) {
      // The topic is yet to be created.
      LockSupport.parkNanos(Math.min(timeout.toMillis(), 500) * 1_000_000);
      return 0;
    }
    ConsumerRecords<byte[], byte[]> records = consumer.poll(timeout);
    Map<TopicPartition, OffsetAndMetadata> next = new HashMap<>();
    for (TopicPartition partition : records.partitions()) {
      next.put(partition, new OffsetAndMetadata(records.records(partition).get(0).offset()));
    }
    long began = System.nanoTime();
    int handled = 0;
    try {
      for (ConsumerRecord<byte[], byte[]> record : records) {
        Prediction prediction = read(record);
        if (prediction != null && prediction.getScope().isEmpty()) {
          handler.accept(prediction);
          handled++;
        }
        next.put(
            new TopicPartition(record.topic(), record.partition()),
            new OffsetAndMetadata(record.offset() + 1));
        if (System.nanoTime() - began > LONGEST_BATCH.toNanos()) {
          return handled;
        }
      }
      // These lie past the transaction markers, so a group that has caught up shows no lag.
      next.putAll(records.nextOffsets());
      return handled;
    } finally {
      rewindTo(next);
      commit(next);
    }
  }

  private @Nullable Prediction read(ConsumerRecord<byte[], byte[]> record) {
    try {
      return deserializer.deserialize(record.topic(), record.value());
    } catch (SerializationException e) {
      warnings.accept(
          "%s, partition %d, offset %d, is skipped: %s"
              .formatted(record.topic(), record.partition(), record.offset(), e.getMessage()));
      return null;
    }
  }

  private void rewindTo(Map<TopicPartition, OffsetAndMetadata> next) {
    next.forEach(
        (partition, offset) -> {
          if (consumer.position(partition) != offset.offset()) {
            consumer.seek(partition, offset);
          }
        });
  }

  private void commit(Map<TopicPartition, OffsetAndMetadata> offsets) {
    if (group != null && !offsets.isEmpty()) {
      try {
        consumer.commitSync(offsets);
      } catch (CommitFailedException | RebalanceInProgressException e) {
        warnings.accept("the members of " + group + " changed; some predictions may come again");
      }
    }
  }

  /** Leaves the group, if it is in one. */
  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(group == null ? Duration.ZERO : CLOSING));
  }
}
