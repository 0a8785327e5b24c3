package org.eegflow.messaging.internal.delivery;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.messaging.internal.client.GroupProgress;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.schemas.DeadLetterKind;
import org.eegflow.schemas.internal.wire.Messages;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes a {@code STUCK} dead letter when a stage fails again and again while input waits. The
 * letter names an offset that the stage has not passed, and holds for as long as that is so. It
 * tells a stuck stage from one whose service is merely down.
 */
final class StuckReporter {
  private static final Logger LOG = LoggerFactory.getLogger(StuckReporter.class);
  private static final int FAILURES = 3;
  private static final Duration TIMEOUT = Duration.ofSeconds(5);
  private static final Duration SHORTEST_PAUSE = Duration.ofMinutes(1);

  /** Dead letters expire, so one that still holds is repeated. */
  private static final Duration REPEAT = Duration.ofHours(1);

  private record Position(int partition, long offset) {}

  private final KafkaAccess kafka;
  private final StageSpec stage;
  private Map<Position, Integer> failures = Map.of();
  private @Nullable Position reported;
  private long reportedAt;

  StuckReporter(KafkaAccess kafka, StageSpec stage) {
    this.kafka = kafka;
    this.stage = stage;
  }

  void failed(Throwable cause) {
    if (!stage.scope().isEmpty()) {
      return;
    }
    try {
      Map<Position, Integer> counted = new HashMap<>();
      waiting().forEach(at -> counted.put(at, failures.getOrDefault(at, 0) + 1));
      failures = counted;
      if (isDue()) {
        counted.entrySet().stream()
            .filter(each -> each.getValue() >= FAILURES)
            .max(Map.Entry.comparingByValue())
            .ifPresent(longest -> report(longest.getKey(), cause));
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      // The next failure tries this again.
      LOG.warn("Cannot report that stage {} is stuck: {}", stage.name(), e.toString());
    }
  }

  private boolean isDue() {
    if (reported == null) {
      return true;
    }
    Duration pause = failures.containsKey(reported) ? REPEAT : SHORTEST_PAUSE;
    return System.nanoTime() - reportedAt > pause.toNanos();
  }

  /** The committed offsets behind which input waits. */
  private List<Position> waiting() {
    Admin admin = kafka.admin();
    try {
      Map<TopicPartition, OffsetAndMetadata> committed =
          GroupProgress.answer(
              admin.listConsumerGroupOffsets(stage.group()).partitionsToOffsetAndMetadata(),
              TIMEOUT);
      List<Position> waiting = new ArrayList<>();
      GroupProgress.offsets(admin, committed.keySet(), OffsetSpec.latest(), TIMEOUT)
          .forEach(
              (partition, end) -> {
                OffsetAndMetadata at = committed.get(partition);
                if (at != null && at.offset() < end) {
                  waiting.add(new Position(partition.partition(), at.offset()));
                }
              });
      return waiting;
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  private void report(Position at, Throwable cause) {
    Output output = new Output(stage, at.partition(), at.offset(), false);
    output.report(
        DeadLetterKind.STUCK, Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
    byte[] letter = Messages.encode(output.letters().get(0));
    try (KafkaProducer<byte[], byte[]> producer = Clients.producer(kafka)) {
      Clients.sendAll(
          producer, List.of(new ProducerRecord<>(kafka.topics().deadLetters(), letter)));
    }
    reported = at;
    reportedAt = System.nanoTime();
  }
}
