package org.eegflow.deployment.internal.status;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.StageGroups;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.DeployedStage;

/** Asks Kafka how the deployed stages are doing. */
public final class StageMonitor {
  /**
   * One stage.
   *
   * @param copies how many processes run it
   * @param lag offsets of its input that it has yet to read
   * @param expired offsets that retention removed before it read them
   * @param rate records of its input that it read each second
   */
  public record Reading(DeployedStage stage, int copies, long lag, long expired, double rate) {}

  private final KafkaAccess kafka;
  private final Admin admin;

  public StageMonitor(KafkaAccess kafka, Admin admin) {
    this.kafka = kafka;
    this.admin = admin;
  }

  public static boolean anyBehind(KafkaAccess kafka) {
    try (Admin admin = kafka.admin()) {
      return new StageMonitor(kafka, admin)
          .take(Catalog.readIfPresent(kafka).stages(), Duration.ZERO).stream()
              .anyMatch(reading -> reading.lag() > 0);
    }
  }

  /** Watches for this long to find the rates; for no time, they are 0. */
  public List<Reading> take(List<DeployedStage> stages, Duration interval) {
    long began = System.nanoTime();
    List<List<Long>> before = stages.stream().map(this::positions).toList();
    List<List<Long>> after = before;
    double seconds = 1;
    if (!interval.isZero() && !stages.isEmpty()) {
      LockSupport.parkNanos(interval.toNanos());
      seconds = (System.nanoTime() - began) / 1e9;
      after = stages.stream().map(this::positions).toList();
    }
    Map<String, List<Long>> firsts = new HashMap<>();
    Map<String, List<Long>> ends = new HashMap<>();
    for (String topic : stages.stream().map(DeployedStage::getInputTopic).distinct().toList()) {
      firsts.put(topic, Topics.offsets(admin, topic, OffsetSpec.earliest()));
      ends.put(topic, Topics.ends(admin, topic));
    }
    List<Reading> readings = new ArrayList<>();
    for (int i = 0; i < stages.size(); i++) {
      DeployedStage stage = stages.get(i);
      String topic = stage.getInputTopic();
      long expired = ahead(firsts.getOrDefault(topic, List.of()), after.get(i));
      long lag = ahead(ends.getOrDefault(topic, List.of()), after.get(i)) - expired;
      double rate = records(topic, before.get(i), after.get(i)) / seconds;
      readings.add(
          new Reading(
              stage, StageGroups.members(admin, stage.getGroup()).size(), lag, expired, rate));
    }
    return readings;
  }

  /** A stage that has committed nothing stands where it was told to start. */
  private List<Long> positions(DeployedStage stage) {
    Map<TopicPartition, OffsetAndMetadata> committed =
        Clients.await(
            admin.listConsumerGroupOffsets(stage.getGroup()).partitionsToOffsetAndMetadata());
    List<Long> positions = new ArrayList<>(stage.getStartOffsets());
    committed.forEach(
        (partition, at) -> {
          if (at != null && partition.topic().equals(stage.getInputTopic())) {
            while (positions.size() <= partition.partition()) {
              positions.add(0L);
            }
            positions.set(partition.partition(), at.offset());
          }
        });
    return positions;
  }

  private static long ahead(List<Long> offsets, List<Long> positions) {
    return IntStream.range(0, offsets.size())
        .mapToLong(i -> Math.max(0, offsets.get(i) - Topics.offsetIn(positions, i)))
        .sum();
  }

  /** Reads them, because transaction markers take offsets too and would double a slow rate. */
  private long records(String topic, List<Long> from, List<Long> to) {
    if (from.equals(to)) {
      return 0;
    }
    long[] count = {0};
    try (Subscription input = Subscription.from(kafka, topic, from)) {
      input.readTo(
          to,
          record -> count[0] += record.offset() < Topics.offsetIn(to, record.partition()) ? 1 : 0);
    }
    return count[0];
  }
}
