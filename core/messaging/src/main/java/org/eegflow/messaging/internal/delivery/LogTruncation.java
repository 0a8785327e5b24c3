package org.eegflow.messaging.internal.delivery;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.LogTruncationException;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;

/**
 * Finds out whether a log has lost records that a stage had read, as after a power cut. Their
 * offsets may have been used again since, so the log's end does not tell. The leader epoch that is
 * committed with each offset does: Kafka knows where each epoch's records end.
 */
final class LogTruncation {
  private LogTruncation() {}

  /** The first lost offset of each partition that lost records before the given offset. */
  static Map<TopicPartition, Long> find(
      KafkaAccess kafka, Map<TopicPartition, OffsetAndMetadata> read) {
    KafkaConsumer<byte[], byte[]> consumer =
        Clients.consumer(
            kafka,
            Map.of(),
            Map.of(
                ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted",
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none"));
    try {
      consumer.assign(read.keySet());
      read.keySet().forEach(partition -> consumer.seek(partition, 0));
      // This also finds the leaders, without which the consumer checks no epoch.
      Map<TopicPartition, Long> ends = consumer.endOffsets(read.keySet());
      Map<TopicPartition, Long> lostFrom = new HashMap<>();
      read.forEach(
          (partition, offset) -> {
            long end = ends.getOrDefault(partition, offset.offset());
            long intact = Math.min(end, intactUntil(consumer, partition, offset));
            if (intact < offset.offset()) {
              lostFrom.put(partition, intact);
            }
          });
      return lostFrom;
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }

  private static long intactUntil(
      KafkaConsumer<byte[], byte[]> consumer, TopicPartition partition, OffsetAndMetadata read) {
    try {
      consumer.seek(partition, read);
      return consumer.position(partition);
    } catch (LogTruncationException e) {
      return e.divergentOffsets().getOrDefault(partition, read).offset();
    } finally {
      consumer.seek(partition, 0);
    }
  }
}
