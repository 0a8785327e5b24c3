package org.eegflow.messaging.internal.topic;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.eegflow.messaging.internal.client.KafkaAccess;

/** Reads the committed records of every partition of a topic, in no group. For one thread. */
public final class Subscription implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(50);
  private static final Duration TIMEOUT = Duration.ofSeconds(60);

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final MessageReader reader;
  private final String topic;

  private Subscription(KafkaAccess kafka, String topic) {
    this.topic = topic;
    consumer = Clients.consumer(kafka);
    reader = new MessageReader(kafka);
  }

  /** Starts at the oldest record that the topic still holds. */
  public static Subscription fromStart(KafkaAccess kafka, String topic) {
    return new Subscription(kafka, topic);
  }

  /** Starts at these offsets, one for each partition, or at the oldest record after them. */
  public static Subscription from(KafkaAccess kafka, String topic, List<Long> offsets) {
    Subscription subscription = new Subscription(kafka, topic);
    for (TopicPartition partition : subscription.assignAll()) {
      if (partition.partition() < offsets.size()) {
        subscription.consumer.seek(partition, offsets.get(partition.partition()));
      }
    }
    return subscription;
  }

  /** Sees everything that is sent after this call returns. */
  public static Subscription fromNow(KafkaAccess kafka, String topic) {
    Subscription subscription = new Subscription(kafka, topic);
    try {
      subscription.ends().forEach(subscription.consumer::seek);
      return subscription;
    } catch (RuntimeException e) {
      subscription.close();
      throw e;
    }
  }

  /** The next messages of one type. Others are skipped: reporting those is the stages' job. */
  public <T> List<T> poll(Class<T> type, Duration timeout) {
    List<T> messages = new ArrayList<>();
    for (ConsumerRecord<byte[], byte[]> record : poll(timeout)) {
      reader.find(record.value(), type).ifPresent(messages::add);
    }
    return messages;
  }

  public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
    if (assignAll().isEmpty()) {
      LockSupport.parkNanos(timeout.toNanos());
      return ConsumerRecords.empty();
    }
    return consumer.poll(timeout);
  }

  /** Hands on every message of one type that has been committed by now. */
  public <T> void readToEnd(Class<T> type, Consumer<T> each) {
    readToEnd(record -> reader.find(record.value(), type).ifPresent(each));
  }

  public void readToEnd(Consumer<ConsumerRecord<byte[], byte[]>> each) {
    readTo(ends(), each);
  }

  /** Hands on the messages of one type, at least up to these offsets. */
  public <T> void readTo(List<Long> offsets, Class<T> type, Consumer<T> each) {
    readTo(offsets, record -> reader.find(record.value(), type).ifPresent(each));
  }

  /** Reads at least up to these offsets, one for each partition, waiting for open transactions. */
  public void readTo(List<Long> offsets, Consumer<ConsumerRecord<byte[], byte[]>> each) {
    Map<TopicPartition, Long> ends = new HashMap<>();
    for (int partition = 0; partition < offsets.size(); partition++) {
      ends.put(new TopicPartition(topic, partition), offsets.get(partition));
    }
    readTo(ends, each);
  }

  private void readTo(
      Map<TopicPartition, Long> ends, Consumer<ConsumerRecord<byte[], byte[]>> each) {
    assignAll();
    long heard = System.nanoTime();
    while (!reached(ends)) {
      ConsumerRecords<byte[], byte[]> records = poll(POLL);
      records.forEach(each);
      if (!records.isEmpty()) {
        heard = System.nanoTime();
      } else if (System.nanoTime() - heard > TIMEOUT.toNanos()) {
        throw new TimeoutException("Kafka did not deliver the end of " + topic);
      }
    }
  }

  private boolean reached(Map<TopicPartition, Long> ends) {
    return consumer.assignment().containsAll(ends.keySet())
        && ends.entrySet().stream()
            .allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
  }

  private Map<TopicPartition, Long> ends() {
    return consumer.endOffsets(assignAll());
  }

  /** Follows a topic that appears or grows; the consumer answers from its cached metadata. */
  private Set<TopicPartition> assignAll() {
    List<PartitionInfo> partitions = consumer.partitionsFor(topic);
    if (partitions.size() > consumer.assignment().size()) {
      consumer.assign(
          partitions.stream().map(info -> new TopicPartition(topic, info.partition())).toList());
    }
    return consumer.assignment();
  }

  @Override
  public void close() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
