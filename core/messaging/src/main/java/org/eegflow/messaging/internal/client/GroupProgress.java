package org.eegflow.messaging.internal.client;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsSpec;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;

/**
 * How far a consumer group has come, summed over the partitions for which it has an offset.
 * Transaction markers take offsets too, so these are upper bounds on counts of records.
 *
 * @param committed the sum of its offsets
 * @param lag offsets still to read
 * @param expired offsets that retention removed before the group read them
 */
public record GroupProgress(long committed, long lag, long expired) {
  /** Asks the brokers about each group; one that has committed nothing gets zeros. */
  public static Map<String, GroupProgress> of(
      Admin admin, Collection<String> groups, Duration timeout) {
    Map<String, GroupProgress> progress = new TreeMap<>();
    if (groups.isEmpty()) {
      return progress;
    }
    Map<String, ListConsumerGroupOffsetsSpec> asked = new HashMap<>();
    groups.forEach(group -> asked.put(group, new ListConsumerGroupOffsetsSpec()));
    Map<String, Map<TopicPartition, OffsetAndMetadata>> offsets =
        answer(admin.listConsumerGroupOffsets(asked).all(), timeout);
    Set<TopicPartition> partitions = new HashSet<>();
    offsets.values().forEach(group -> partitions.addAll(group.keySet()));
    Map<TopicPartition, Long> firsts = offsets(admin, partitions, OffsetSpec.earliest(), timeout);
    Map<TopicPartition, Long> ends = offsets(admin, partitions, OffsetSpec.latest(), timeout);
    offsets.forEach((group, its) -> progress.put(group, sum(its, firsts, ends)));
    return progress;
  }

  private static GroupProgress sum(
      Map<TopicPartition, OffsetAndMetadata> offsets,
      Map<TopicPartition, Long> firsts,
      Map<TopicPartition, Long> ends) {
    long committed = 0;
    long lag = 0;
    long expired = 0;
    for (Map.Entry<TopicPartition, OffsetAndMetadata> entry : offsets.entrySet()) {
      if (entry.getValue() != null) {
        long at = entry.getValue().offset();
        long first = firsts.getOrDefault(entry.getKey(), 0L);
        committed += at;
        lag += Math.max(0, ends.getOrDefault(entry.getKey(), 0L) - Math.max(at, first));
        expired += Math.max(0, first - at);
      }
    }
    return new GroupProgress(committed, lag, expired);
  }

  /** The first or last offset of each partition, as a {@code read_committed} reader sees it. */
  public static Map<TopicPartition, Long> offsets(
      Admin admin, Collection<TopicPartition> partitions, OffsetSpec which, Duration timeout) {
    Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
    partitions.forEach(partition -> asked.put(partition, which));
    Map<TopicPartition, Long> offsets = new HashMap<>();
    ListOffsetsOptions committedOnly = new ListOffsetsOptions(IsolationLevel.READ_COMMITTED);
    answer(admin.listOffsets(asked, committedOnly).all(), timeout)
        .forEach((partition, info) -> offsets.put(partition, info.offset()));
    return offsets;
  }

  /** Waits for an admin call, and throws a {@link KafkaException} if it fails. */
  public static <T> T answer(KafkaFuture<T> call, Duration timeout) {
    try {
      return call.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
    } catch (TimeoutException e) {
      throw new KafkaException("Kafka did not answer in " + Durations.format(timeout), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new KafkaException("interrupted while waiting for Kafka", e);
    }
  }
}
