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
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.InvalidTopicException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.Disk;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates topics, and asks for their offsets. */
public final class Topics {

  /** The largest value that a topic takes. */
  public static final int MAX_MESSAGE_BYTES = 16 << 20;

  private static final Logger LOG = LoggerFactory.getLogger(Topics.class);

  private Topics() {}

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
    List<String> missing = missing(admin, topics);
    if (!missing.isEmpty()) {
      create(kafka, admin, missing);
    }
    if (kafka.overridesRetention()) {
      retain(kafka, admin, topics);
    }
  }

  /** As {@link #ensure}, for a client that only sends samples and may not see the other topics. */
  public static void ensureForSending(KafkaAccess kafka) {
    try (Admin admin = kafka.admin()) {
      if (!missing(admin, List.of(kafka.topics().samples(), kafka.topics().schemas())).isEmpty()) {
        ensure(kafka, admin, kafka.topics().fixed());
      }
    }
    SchemaTopic.publish(kafka);
  }

  /** Those of the topics that do not exist, or that this client may not see. */
  public static List<String> missing(Admin admin, Collection<String> topics) {
    Set<String> existing = Clients.await(admin.listTopics().names());
    return topics.stream().distinct().filter(topic -> !existing.contains(topic)).toList();
  }

  private static void create(KafkaAccess kafka, Admin admin, List<String> names) {
    long diskBytes = smallestDisk(kafka, admin);
    // Brokers that are down count too, and only the controller knows them. So it is asked for the
    // most replicas first.
    for (int replicas = kafka.replication().orElse(TopicSpec.REPLICAS); ; replicas--) {
      try {
        create(kafka, admin, names, replicas, diskBytes);
        break;
      } catch (InvalidReplicationFactorException e) {
        if (replicas == 1 || kafka.replication().isPresent()) {
          throw new UsageException("cannot create the topics: " + e.getMessage(), e);
        }
      } catch (InvalidTopicException | PolicyViolationException e) {
        throw new UsageException("cannot create the topics: " + e.getMessage(), e);
      } catch (AuthorizationException e) {
        throw new UsageException(
            "this user may neither see nor create "
                + String.join(", ", names)
                + "; 'eegflow doctor --admin' prints the topics and ACLs for an administrator",
            e);
      }
    }
    names.forEach(name -> ends(admin, name));
  }

  private static void create(
      KafkaAccess kafka, Admin admin, List<String> names, int replicas, long diskBytes) {
    List<NewTopic> topics =
        names.stream()
            .map(name -> new TopicSpec(kafka, name).toNewTopic(replicas, diskBytes))
            .toList();
    for (Future<?> created : admin.createTopics(topics).values().values()) {
      try {
        Clients.await(created);
      } catch (TopicExistsException raced) {
        LOG.debug("Another process was first", raced);
      }
    }
  }

  /** The size of the brokers' smallest disk, or 0 if they do not tell. */
  public static long smallestDisk(KafkaAccess kafka, Admin admin) {
    try {
      return Disk.read(kafka, admin).stream().mapToLong(Disk::total).min().orElse(0);
    } catch (KafkaException e) {
      LOG.debug("Cannot see the disks: {}", e.getMessage());
      return 0;
    }
  }

  private static void retain(KafkaAccess kafka, Admin admin, Collection<String> topics) {
    for (String name : Set.copyOf(topics)) {
      ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
      try {
        Config present = Clients.await(admin.describeConfigs(List.of(topic)).all()).get(topic);
        List<AlterConfigOp> changes =
            new TopicSpec(kafka, name)
                .chosenRetention(ends(admin, name).size()).entrySet().stream()
                    .filter(
                        each ->
                            present == null
                                || !each.getValue().equals(present.get(each.getKey()).value()))
                    .map(each -> new ConfigEntry(each.getKey(), each.getValue()))
                    .map(entry -> new AlterConfigOp(entry, AlterConfigOp.OpType.SET))
                    .toList();
        if (!changes.isEmpty()) {
          Clients.await(admin.incrementalAlterConfigs(Map.of(topic, changes)).all());
        }
      } catch (AuthorizationException e) {
        LOG.warn("The retention of {} stays as it is: this user may not change it", name);
      }
    }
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
