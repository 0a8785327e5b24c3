package org.eegflow.messaging.internal.delivery;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * Decides when sources count as silent. A stage that lags, or cannot reach Kafka, hears nothing
 * either; so it first asks where its partitions end, and judges only once it has read that far.
 */
final class SilenceDetector {
  private static final Duration TIMEOUT = Duration.ofSeconds(2);

  private final long silence;
  private final Map<TopicPartition, Long> ends = new HashMap<>();
  private long askedAt;
  private long connectedSince;

  SilenceDetector(Duration silence, long now) {
    this.silence = silence.toNanos();
    restart(now);
  }

  /** After a failure, senders get the whole time again to come back. */
  void restart(long now) {
    ends.clear();
    askedAt = now;
    connectedSince = now;
  }

  List<Output> sweep(KafkaConsumer<byte[], byte[]> consumer, List<PartitionTask> tasks, long now) {
    List<Output> outputs = new ArrayList<>();
    for (PartitionTask task : tasks) {
      Long end = ends.get(task.partition());
      if (end != null && task.position() >= end && !task.replaying()) {
        ends.remove(task.partition());
        if (askedAt - connectedSince > silence) {
          outputs.add(task.closeSilent(askedAt - silence));
        }
      }
    }
    if (now - askedAt > silence / 4) {
      ask(consumer, tasks, now);
    }
    return outputs;
  }

  private void ask(KafkaConsumer<byte[], byte[]> consumer, List<PartitionTask> tasks, long now) {
    List<TopicPartition> busy =
        tasks.stream()
            .filter(task -> task.processor().openRuns() > 0)
            .map(PartitionTask::partition)
            .toList();
    ends.clear();
    askedAt = now;
    try {
      ends.putAll(consumer.endOffsets(busy, TIMEOUT));
    } catch (TimeoutException e) {
      restart(now);
    }
  }
}
