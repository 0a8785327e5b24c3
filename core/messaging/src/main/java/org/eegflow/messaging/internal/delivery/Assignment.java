package org.eegflow.messaging.internal.delivery;

import org.eegflow.deployment.internal.catalog.StageContext;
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
import org.eegflow.messaging.internal.topic.Topics;

/** The partitions that this copy of a stage holds, and their tasks. */
final class Assignment implements ConsumerRebalanceListener {
  private final KafkaAccess kafka;
  private final StageContext context;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final PartitionProcessor.Factory stage;
  private final MessageReader reader;
  private final Map<TopicPartition, PartitionTask> tasks = new HashMap<>();
  private final Map<TopicPartition, PoisonRecordSearch> suspects = new HashMap<>();
  private boolean joined;

  Assignment(
      KafkaAccess kafka,
      StageContext context,
      KafkaConsumer<byte[], byte[]> consumer,
      PartitionProcessor.Factory stage) {
    this.kafka = kafka;
    this.context = context;
    this.consumer = consumer;
    this.stage = stage;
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
    // The last owner may have passed the switch of a deployment that is news here.
    context.deployments().refresh();
    for (TopicPartition partition : missing) {
      OffsetAndMetadata from =
          Objects.requireNonNullElse(
              committed.get(partition), OffsetMetadata.start(context.stage(), partition.partition()));
      OffsetMetadata bookmark = OffsetMetadata.of(from);
      PartitionProcessor processor =
          stage.open(partition.partition(), load(partition, bookmark), now);
      PoisonRecordSearch known = suspects.computeIfAbsent(partition, key -> new PoisonRecordSearch());
      consumer.seek(partition, bookmark.replayFrom());
      tasks.put(partition, new PartitionTask(context, partition, reader, known, processor, from, now));
    }
  }

  private byte[] load(TopicPartition partition, OffsetMetadata bookmark) {
    if (bookmark.fragments() == 0) {
      return new byte[0];
    }
    String name = OffsetMetadata.name(context.stage().getGroup(), partition.partition());
    TopicPartition place = new TopicPartition(Topics.CHECKPOINTS, bookmark.partition());
    return Fragments.read(kafka, place, bookmark.offset(), name)
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "checkpoint "
                        + name
                        + " is missing from "
                        + Topics.CHECKPOINTS
                        + "; undeploy the model and deploy it again"));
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
    partitions.forEach(suspects::remove);
  }
}
