package org.eegflow.messaging.internal.delivery;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Fragments;
import org.eegflow.messaging.internal.topic.MessageReader;

/** The partitions that this copy of a stage holds, and their tasks. */
final class Assignment implements ConsumerRebalanceListener {
  private final KafkaAccess kafka;
  private final StageSpec stage;
  private final Runnable onSeek;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final PartitionProcessor.Factory processors;
  private final MessageReader reader;
  private final Map<TopicPartition, PartitionTask> tasks = new HashMap<>();
  private final Map<TopicPartition, PoisonRecordSearch> poisonSearches = new HashMap<>();
  private boolean joined;

  Assignment(
      StageEndpoint.Settings settings,
      KafkaConsumer<byte[], byte[]> consumer,
      PartitionProcessor.Factory processors) {
    kafka = settings.kafka();
    stage = settings.stage();
    onSeek = settings.onSeek();
    this.consumer = consumer;
    this.processors = processors;
    reader = new MessageReader(kafka);
  }

  boolean joined() {
    return joined;
  }

  List<PartitionTask> tasks() {
    return List.copyOf(tasks.values());
  }

  Optional<PartitionTask> task(TopicPartition partition) {
    return Optional.ofNullable(tasks.get(partition));
  }

  /** Forgets what was not committed; {@link #restore} builds the task again. */
  void discard(PartitionTask task) {
    tasks.remove(task.partition());
  }

  /** Gives each partition that has no task one, from its committed offset and checkpoint. */
  void restore(long now) {
    Set<TopicPartition> missing = new HashSet<>(consumer.assignment());
    missing.removeAll(tasks.keySet());
    if (missing.isEmpty()) {
      return;
    }
    // This waits for any transaction that the last owner left open.
    Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(missing);
    Map<TopicPartition, OffsetAndMetadata> starts = new HashMap<>();
    for (TopicPartition partition : missing) {
      starts.put(
          partition,
          Objects.requireNonNullElse(committed.get(partition), stage.start(partition.partition())));
    }
    Map<TopicPartition, Long> lostFrom = LogTruncation.find(kafka, starts);
    onSeek.run();
    starts.forEach(
        (partition, from) -> {
          PartitionTask task = open(partition, from, now);
          Optional.ofNullable(lostFrom.get(partition)).ifPresent(task::truncated);
          consumer.seek(partition, task.fetchFrom());
          tasks.put(partition, task);
        });
  }

  private PartitionTask open(TopicPartition partition, OffsetAndMetadata from, long now) {
    Optional<byte[]> saved = load(partition, OffsetMetadata.of(from).checkpoint());
    PartitionProcessor processor =
        processors.open(partition.partition(), saved.orElse(new byte[0]), now);
    PoisonRecordSearch known =
        poisonSearches.computeIfAbsent(partition, key -> new PoisonRecordSearch());
    PartitionTask task = new PartitionTask(stage, partition, reader, known, processor, from, now);
    if (saved.isEmpty()) {
      task.checkpointLost();
    }
    return task;
  }

  private Optional<byte[]> load(TopicPartition partition, CheckpointLocation checkpoint) {
    if (checkpoint.fragments() == 0) {
      return Optional.of(new byte[0]);
    }
    String name = CheckpointLocation.name(stage.group(), partition.partition());
    TopicPartition place = new TopicPartition(kafka.topics().checkpoints(), checkpoint.partition());
    return Fragments.read(kafka, place, checkpoint.offset(), name);
  }

  /** Moves the partitions whose next record is not in the log, and returns the reports. */
  List<Output> reposition(OffsetOutOfRangeException gone) {
    List<Output> reports = new ArrayList<>();
    Map<TopicPartition, Long> oldest = consumer.beginningOffsets(gone.partitions());
    gone.offsetOutOfRangePartitions()
        .forEach(
            (partition, wanted) -> {
              PartitionTask task = tasks.get(partition);
              long first = oldest.getOrDefault(partition, 0L);
              if (task != null && !task.hasBacklog() && wanted < first) {
                reports.add(task.skipTo(first));
                consumer.seek(partition, task.fetchFrom());
              } else if (task == null || !keepsItsState(task)) {
                tasks.remove(partition);
                poisonSearches.remove(partition);
                consumer.seek(partition, first);
              }
            });
    onSeek.run();
    return reports;
  }

  /** A task that has answered all that it fetched can go on where the truncated log ends. */
  private boolean keepsItsState(PartitionTask task) {
    if (task.hasBacklog() || task.replaying()) {
      return false;
    }
    TopicPartition partition = task.partition();
    Long lostFrom = LogTruncation.find(kafka, Map.of(partition, task.offset())).get(partition);
    if (lostFrom != null) {
      task.truncated(lostFrom);
      consumer.seek(partition, lostFrom);
    }
    return lostFrom != null;
  }

  @Override
  public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
    joined = true;
    // Nothing may be fetched before restore has found the true position.
    consumer.pause(partitions);
    partitions.forEach(partition -> consumer.seek(partition, 0));
  }

  /** Output is committed before every poll, so nothing is lost with the tasks. */
  @Override
  public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
    partitions.forEach(tasks::remove);
    partitions.forEach(poisonSearches::remove);
  }
}
