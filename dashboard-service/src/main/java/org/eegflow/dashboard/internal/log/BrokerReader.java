package org.eegflow.dashboard.internal.log;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;
import org.jspecify.annotations.Nullable;

/** Reads from Kafka the messages that are no longer cached, for one caller at a time. */
final class BrokerReader implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(15);
  private static final Duration POLL = Duration.ofMillis(20);

  private final KafkaAccess kafka;
  private final TopicMetadata topic;
  private final Lock turn = new ReentrantLock(true);
  private @Nullable KafkaConsumer<byte[], byte[]> opened;
  private volatile boolean closed;

  BrokerReader(KafkaAccess kafka, TopicMetadata topic) {
    this.kafka = kafka;
    this.topic = topic;
  }

  <T> EntryBatch<T> read(
      OffsetRange range, Function<ConsumerRecord<byte[], byte[]>, Optional<LogEntry<T>>> decode) {
    TopicPartition partition = new TopicPartition(topic.name(), range.partition());
    long from = Math.max(0, range.from());
    return inTurn(
        consumer -> {
          consumer.assign(List.of(partition));
          consumer.seek(partition, from);
          try {
            List<LogEntry<T>> entries = new ArrayList<>();
            for (ConsumerRecord<byte[], byte[]> record : fetch(consumer, partition, from)) {
              if (record.offset() < range.to()) {
                decode.apply(record).ifPresent(entries::add);
              }
            }
            return new EntryBatch<>(
                entries, Math.min(range.to(), consumer.position(partition)), false);
          } catch (OffsetOutOfRangeException e) {
            long first =
                consumer.beginningOffsets(List.of(partition), PATIENCE).getOrDefault(partition, 0L);
            if (first <= from) {
              throw e;
            }
            return new EntryBatch<>(List.of(), first, range.from() != TopicPosition.OLDEST);
          }
        });
  }

  /** Polls until the position moves, as it also does past aborted records and markers. */
  private List<ConsumerRecord<byte[], byte[]>> fetch(
      KafkaConsumer<byte[], byte[]> consumer, TopicPartition partition, long from) {
    long giveUp = System.nanoTime() + PATIENCE.toNanos();
    while (!closed && System.nanoTime() - giveUp < 0) {
      List<ConsumerRecord<byte[], byte[]>> records = consumer.poll(POLL).records(partition);
      if (consumer.position(partition) > from) {
        return records;
      }
    }
    throw new KafkaException("Kafka did not deliver " + partition + " from offset " + from);
  }

  /** The first offsets at or after a time; a partition that has none gets its end. */
  TopicPosition at(Instant time, TopicPosition end) {
    Map<TopicPartition, Long> asked = new HashMap<>();
    topic.all().forEach(partition -> asked.put(partition, Math.max(0, time.toEpochMilli())));
    Map<TopicPartition, OffsetAndTimestamp> found =
        inTurn(consumer -> consumer.offsetsForTimes(asked, PATIENCE));
    TopicPosition position = end;
    for (TopicPartition partition : topic.all()) {
      OffsetAndTimestamp first = found.get(partition);
      if (first != null) {
        position = position.with(partition.partition(), first.offset());
      }
    }
    return position;
  }

  private <R> R inTurn(Function<KafkaConsumer<byte[], byte[]>, R> work) {
    turn.lock();
    try {
      if (closed) {
        throw new KafkaException("the dashboard is reading " + topic.name() + " afresh");
      }
      if (opened == null) {
        opened =
            Clients.consumer(
                kafka,
                Map.of(),
                Map.of(
                    ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none",
                    ConsumerConfig.MAX_POLL_RECORDS_CONFIG, Integer.toString(EntryBatch.SIZE),
                    ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, "262144",
                    // A fetch that waits at a partition's end would hold up the next caller.
                    ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "0"));
      }
      return work.apply(opened);
    } finally {
      turn.unlock();
    }
  }

  @Override
  public void close() {
    closed = true;
    turn.lock();
    try {
      if (opened != null) {
        opened.close(CloseOptions.timeout(Duration.ZERO));
      }
    } finally {
      turn.unlock();
    }
  }
}
