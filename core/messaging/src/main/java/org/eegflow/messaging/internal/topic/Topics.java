package org.eegflow.messaging.internal.topic;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.slf4j.LoggerFactory;

/** Creates topics, and asks for their offsets. */
public final class Topics {

  /** The largest value that a topic takes. */
  public static final int MAX_MESSAGE_BYTES = 16 << 20;

  private static final int PARTITIONS = 8;
  private static final int REPLICAS = 3;

  private Topics() {}

  private static boolean isCompacted(TopicNames topics, String name) {
    return Set.of(topics.models(), topics.schemas(), topics.checkpoints()).contains(name);
  }

  /** Creates the fixed topics that are missing, and publishes this release's schemas. */
  public static void ensure(KafkaAccess kafka) {
    ensure(kafka, List.of());
  }

  /** The same, with some more topics. */
  public static void ensure(KafkaAccess kafka, List<String> more) {
    try (Admin admin = kafka.admin()) {
      ensure(kafka, admin, Stream.concat(kafka.topics().fixed().stream(), more.stream()).toList());
    }
    SchemaTopic.publish(kafka);
  }

  /** Creates those of the topics that are missing. A retention that the user set applies to all. */
  public static void ensure(KafkaAccess kafka, Admin admin, Collection<String> topics) {
    Set<String> existing = Clients.await(admin.listTopics().names());
    List<String> missing = topics.stream().distinct().filter(t -> !existing.contains(t)).toList();
    if (!missing.isEmpty()) {
      create(kafka, admin, missing);
    }
    kafka.retention().ifPresent(retention -> retain(kafka, admin, topics, existing, retention));
  }

  private static void create(KafkaAccess kafka, Admin admin, List<String> names) {
    int brokers = Clients.await(admin.describeCluster().nodes()).size();
    int replicas = kafka.replication().orElse(Math.min(REPLICAS, brokers));
    List<NewTopic> topics = names.stream().map(name -> describe(kafka, name, replicas)).toList();
    for (Future<?> created : admin.createTopics(topics).values().values()) {
      try {
        Clients.await(created);
      } catch (TopicExistsException raced) {
        LoggerFactory.getLogger(Topics.class).debug("Another process was first", raced);
      } catch (InvalidReplicationFactorException | InvalidTopicException e) {
        throw new UsageException("cannot create the topics: " + e.getMessage(), e);
      }
    }
    names.forEach(name -> ends(admin, name));
  }

  private static NewTopic describe(KafkaAccess kafka, String name, int replicas) {
    Map<String, String> config = new HashMap<>();
    config.put(
        TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(MAX_MESSAGE_BYTES + (1 << 20)));
    config.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, replicas >= REPLICAS ? "2" : "1");
    // Retention must not hang on a device's clock.
    config.put(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");
    config.put(TopicConfig.SEGMENT_MS_CONFIG, Long.toString(Duration.ofHours(1).toMillis()));
    if (isCompacted(kafka.topics(), name)) {
      config.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
      config.put(TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(64 << 20));
    } else {
      Duration usual =
          Duration.ofDays(
              kafka.topics().fixed().contains(name) && !name.equals(kafka.topics().samples())
                  ? 7
                  : 1);
      config.put(
          TopicConfig.RETENTION_MS_CONFIG,
          Long.toString(kafka.retention().orElse(usual).toMillis()));
    }
    TopicNames topics = kafka.topics();
    int partitions =
        Set.of(topics.models(), topics.schemas(), topics.deadLetters()).contains(name)
            ? 1
            : kafka.partitions().orElse(PARTITIONS);
    return new NewTopic(name, partitions, (short) replicas).configs(config);
  }

  private static void retain(
      KafkaAccess kafka,
      Admin admin,
      Collection<String> topics,
      Set<String> existing,
      Duration retention) {
    ConfigEntry entry =
        new ConfigEntry(TopicConfig.RETENTION_MS_CONFIG, Long.toString(retention.toMillis()));
    Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
    for (String name : topics) {

      if (existing.contains(name) && !isCompacted(kafka.topics(), name)) {
        changes.put(
            new ConfigResource(ConfigResource.Type.TOPIC, name),
            List.of(new AlterConfigOp(entry, AlterConfigOp.OpType.SET)));
      }
    }
    Clients.await(admin.incrementalAlterConfigs(changes).all());
  }

  /** The offset after each partition's last record, counting those of open transactions. */
  public static List<Long> ends(Admin admin, String topic) {
    return offsets(admin, topic, OffsetSpec.latest());
  }

  /**
   * In each partition, the offset of the first record that is at most this much older than the
   * newest. Only the broker's time stamps are compared: this machine's clock may differ from them.
   */
  public static List<Long> since(Admin admin, String topic, Duration age) {
    List<Long> found = new ArrayList<>(ends(admin, topic));
    Map<TopicPartition, OffsetSpec> newest = new HashMap<>();
    for (int partition = 0; partition < found.size() && !age.isZero(); partition++) {
      newest.put(new TopicPartition(topic, partition), OffsetSpec.maxTimestamp());
    }
    Map<TopicPartition, OffsetSpec> earlier = new HashMap<>();
    Clients.await(admin.listOffsets(newest).all())
        .forEach(
            (partition, last) ->
                earlier.put(
                    partition,
                    OffsetSpec.forTimestamp(Math.max(0, last.timestamp() - age.toMillis()))));
    Clients.await(admin.listOffsets(earlier).all())
        .forEach(
            (partition, first) -> {
              if (first.offset() >= 0) {
                found.set(partition.partition(), first.offset());
              }
            });
    return found;
  }

  /** An offset for each partition, in order. Waits a little for a topic that was just created. */
  public static List<Long> offsets(Admin admin, String topic, OffsetSpec which) {
    long giveUp = System.nanoTime() + TimeUnit.SECONDS.toNanos(20);
    while (true) {
      try {
        return listOffsets(admin, topic, which);
      } catch (UnknownTopicOrPartitionException e) {
        if (System.nanoTime() - giveUp > 0) {
          throw e;
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
      }
    }
  }

  private static List<Long> listOffsets(Admin admin, String topic, OffsetSpec which) {
    Map<TopicPartition, OffsetSpec> wanted = new LinkedHashMap<>();
    for (TopicDescription found :
        Clients.await(admin.describeTopics(List.of(topic)).allTopicNames()).values()) {
      for (int partition = 0; partition < found.partitions().size(); partition++) {
        wanted.put(new TopicPartition(topic, partition), which);
      }
    }
    ListOffsetsResult result = admin.listOffsets(wanted);
    return wanted.keySet().stream()
        .map(partition -> Clients.await(result.partitionResult(partition)).offset())
        .toList();
  }

  /** One partition's entry in a list of offsets; a partition that was added later counts from 0. */
  public static long offsetIn(List<Long> offsets, int partition) {
    return partition < offsets.size() ? offsets.get(partition) : 0;
  }
}
