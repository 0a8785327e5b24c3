package org.eegflow.messaging.internal.delivery;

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
    onSeek.run();
    for (TopicPartition partition : missing) {
      OffsetAndMetadata from =
          Objects.requireNonNullElse(committed.get(partition), stage.start(partition.partition()));
      CheckpointLocation checkpoint = OffsetMetadata.of(from).checkpoint();
      PartitionProcessor processor =
          processors.open(partition.partition(), load(partition, checkpoint), now);
      PoisonRecordSearch known =
          poisonSearches.computeIfAbsent(partition, key -> new PoisonRecordSearch());
      consumer.seek(partition, checkpoint.replayFrom());
      tasks.put(
          partition, new PartitionTask(stage, partition, reader, known, processor, from, now));
    }
  }

  private byte[] load(TopicPartition partition, CheckpointLocation checkpoint) {
    if (checkpoint.fragments() == 0) {
      return new byte[0];
    }
    String name = CheckpointLocation.name(stage.group(), partition.partition());
    TopicPartition place = new TopicPartition(kafka.topics().checkpoints(), checkpoint.partition());
    return Fragments.read(kafka, place, checkpoint.offset(), name)
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "checkpoint "
                        + name
                        + " is missing from "
                        + kafka.topics().checkpoints()
                        + "; 'eegflow deploy --restart' gives the model new stages"));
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
