package org.eegflow.messaging.internal.topic;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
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
import org.eegflow.schemas.internal.wire.SchemaLookup;
import org.slf4j.LoggerFactory;

/** The topics' names, and their creation. */
public final class Topics {
  public static final String SAMPLES = "eeg.samples";
  public static final String PREDICTIONS = "eeg.predictions";
  public static final String DEAD_LETTERS = "eeg.dead-letters";
  public static final String MODELS = "eeg.models";
  public static final String SCHEMAS = SchemaLookup.TOPIC;
  public static final String CHECKPOINTS = "eeg.checkpoints";

  /** The largest value that a topic takes. */
  public static final int MAX_MESSAGE_BYTES = 16 << 20;

  private static final int PARTITIONS = 8;
  private static final int REPLICAS = 3;
  private static final List<String> FIXED =
      List.of(SAMPLES, PREDICTIONS, DEAD_LETTERS, MODELS, SCHEMAS, CHECKPOINTS);
  private static final Set<String> COMPACTED = Set.of(MODELS, SCHEMAS, CHECKPOINTS);
  private static final Set<String> SINGLE = Set.of(MODELS, SCHEMAS, DEAD_LETTERS);

  private Topics() {}

  /** The topic that the stages of one kind and name write to, such as {@code eeg.windows.rest}. */
  public static String output(String kind, String stageName) {
    return "eeg." + kind + "." + stageName;
  }

  /** Creates the fixed topics that are missing, and publishes this release's schemas. */
  public static void ensure(KafkaAccess kafka) {
    ensure(kafka, List.of());
  }

  /** The same, with some more topics. */
  public static void ensure(KafkaAccess kafka, List<String> more) {
    try (Admin admin = kafka.admin()) {
      ensure(kafka, admin, Stream.concat(FIXED.stream(), more.stream()).toList());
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
    kafka.retention().ifPresent(retention -> retain(admin, topics, existing, retention));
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
    if (COMPACTED.contains(name)) {
      config.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
      config.put(TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(64 << 20));
    } else {
      Duration usual = Duration.ofDays(FIXED.contains(name) && !name.equals(SAMPLES) ? 7 : 1);
      config.put(
          TopicConfig.RETENTION_MS_CONFIG,
          Long.toString(kafka.retention().orElse(usual).toMillis()));
    }
    int partitions = SINGLE.contains(name) ? 1 : kafka.partitions().orElse(PARTITIONS);
    return new NewTopic(name, partitions, (short) replicas).configs(config);
  }

  private static void retain(
      Admin admin, Collection<String> topics, Set<String> existing, Duration retention) {
    ConfigEntry entry =
        new ConfigEntry(TopicConfig.RETENTION_MS_CONFIG, Long.toString(retention.toMillis()));
    Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
    for (String name : topics) {

      if (existing.contains(name) && !COMPACTED.contains(name)) {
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

  /** The offset of each partition's first record that is no older than this, or else its end. */
  public static List<Long> since(Admin admin, String topic, Duration age) {
    List<Long> ends = ends(admin, topic);
    long time = Math.max(0, System.currentTimeMillis() - age.toMillis());
    List<Long> found = offsets(admin, topic, OffsetSpec.forTimestamp(time));
    return IntStream.range(0, ends.size())
        .mapToObj(
            partition -> found.get(partition) < 0 ? ends.get(partition) : found.get(partition))
        .toList();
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
