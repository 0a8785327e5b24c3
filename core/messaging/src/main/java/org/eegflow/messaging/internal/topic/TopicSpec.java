package org.eegflow.messaging.internal.topic;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.Sizes;
import org.eegflow.messaging.internal.client.TopicNames;

/** What one topic has to be like. Topics are created from it, and checked against it. */
public record TopicSpec(KafkaAccess kafka, String name) {
  /** The replicas of a topic on a cluster that has enough brokers. */
  public static final int REPLICAS = 3;

  private static final int PARTITIONS = 8;
  private static final long BATCH_BYTES = Topics.MAX_MESSAGE_BYTES + Sizes.MEGABYTE;

  /** Below this, a default bound would delete a recording faster than a stage can read it. */
  private static final long LEAST_DEFAULT_BYTES = 256 * Sizes.MEGABYTE;

  /** Whether it keeps the last record of each key, rather than all records for a time. */
  public boolean isCompacted() {
    TopicNames topics = kafka.topics();
    return Set.of(topics.models(), topics.schemas(), topics.checkpoints()).contains(name);
  }

  /** Whether its readers count on there being one partition. */
  public boolean isSinglePartition() {
    TopicNames topics = kafka.topics();
    return Set.of(topics.models(), topics.schemas(), topics.deadLetters()).contains(name);
  }

  /** Samples, windows and features, as against results. */
  private boolean holdsSignal() {
    return name.equals(kafka.topics().samples()) || !kafka.topics().fixed().contains(name);
  }

  /** The largest batch of records that is written to it. */
  public long largestBatch() {
    return holdsSignal() || name.equals(kafka.topics().deadLetters()) ? BATCH_BYTES : 1_000_000;
  }

  /**
   * The topic as it is created.
   *
   * @param diskBytes the size of the brokers' smallest disk, or 0 if that is not known
   */
  public NewTopic toNewTopic(int replicas, long diskBytes) {
    int partitions = isSinglePartition() ? 1 : kafka.partitions().orElse(PARTITIONS);
    Map<String, String> config = new TreeMap<>();
    config.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Long.toString(BATCH_BYTES));
    config.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, replicas >= REPLICAS ? "2" : "1");
    // Retention must not hang on a device's clock.
    config.put(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");
    config.put(TopicConfig.SEGMENT_MS_CONFIG, Long.toString(Duration.ofHours(1).toMillis()));
    if (isCompacted()) {
      config.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
      config.put(TopicConfig.SEGMENT_BYTES_CONFIG, Long.toString(64 * Sizes.MEGABYTE));
    } else {
      config.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE);
      Duration usual = Duration.ofDays(holdsSignal() ? 1 : 7);
      config.put(TopicConfig.RETENTION_MS_CONFIG, Long.toString(usual.toMillis()));
      if (diskBytes > 0) {
        long share = diskBytes / (holdsSignal() ? 5 : 20);
        config.putAll(sizeBound(Math.max(LEAST_DEFAULT_BYTES, share / partitions)));
      }
      config.putAll(chosenRetention(partitions));
    }
    return new NewTopic(name, partitions, (short) replicas).configs(config);
  }

  /** The settings that follow from {@code --retention} and {@code --retention-size}. */
  Map<String, String> chosenRetention(int partitions) {
    Map<String, String> config = new TreeMap<>();
    if (!isCompacted()) {
      kafka
          .retention()
          .ifPresent(
              time -> config.put(TopicConfig.RETENTION_MS_CONFIG, Long.toString(time.toMillis())));
      kafka.retentionBytes().ifPresent(bytes -> config.putAll(sizeBound(bytes / partitions)));
    }
    return config;
  }

  /** Kafka deletes whole segments, so they must be small beside the bound, yet hold any batch. */
  private static Map<String, String> sizeBound(long partitionBytes) {
    long segment = Math.max(BATCH_BYTES, Math.min(Sizes.GIGABYTE, partitionBytes / 8));
    return Map.of(
        TopicConfig.RETENTION_BYTES_CONFIG, Long.toString(partitionBytes),
        TopicConfig.SEGMENT_BYTES_CONFIG, Long.toString(segment));
  }
}
