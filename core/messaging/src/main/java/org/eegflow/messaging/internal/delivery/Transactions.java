package org.eegflow.messaging.internal.delivery;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Fragments;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.internal.wire.Messages;
import org.jspecify.annotations.Nullable;

/** Commits a stage's output, checkpoints and input offsets together, or none of them. */
final class Transactions implements AutoCloseable {
  private final KafkaAccess kafka;
  private final String group;
  private final String id;
  private @Nullable KafkaProducer<byte[], byte[]> producer;

  Transactions(KafkaAccess kafka, String group, String id) {
    this.kafka = kafka;
    this.group = group;
    this.id = id;
  }

  /** Connects if need be. That settles any transaction that the last connection left in doubt. */
  KafkaProducer<byte[], byte[]> open() {
    if (producer == null) {
      producer = Clients.transactional(kafka, id);
    }
    return producer;
  }

  /**
   * The work has been done before, so the transaction is open only for a moment and holds up no
   * reader of a shared topic.
   *
   * @param states the saved state of each task that takes a checkpoint
   */
  void commit(
      List<Output> outputs,
      Collection<PartitionTask> tasks,
      Map<PartitionTask, byte[]> states,
      ConsumerGroupMetadata membership,
      long now) {
    KafkaProducer<byte[], byte[]> out = open();
    out.beginTransaction();
    for (Output output : outputs) {
      output.records().forEach(this::send);
      for (DeadLetter letter : output.letters()) {
        send(new ProducerRecord<>(kafka.topics().deadLetters(), Messages.encode(letter)));
      }
    }
    states.forEach((task, state) -> task.checkpointed(checkpoint(task, state), now));
    Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
    tasks.forEach(task -> offsets.put(task.partition(), task.offset()));
    out.sendOffsetsToTransaction(offsets, membership);
    out.commitTransaction();
    tasks.forEach(PartitionTask::committed);
  }

  private CheckpointLocation checkpoint(PartitionTask task, byte[] state) {
    String name = CheckpointLocation.name(group, task.partition().partition());
    CheckpointLocation before = task.checkpoint();
    CheckpointLocation taken = CheckpointLocation.empty(task.position());
    if (state.length > 0) {
      int partition =
          before.fragments() > 0
              ? before.partition()
              : Math.floorMod(
                  name.hashCode(), open().partitionsFor(kafka.topics().checkpoints()).size());
      List<Long> sent =
          Clients.sendAll(
              open(), Fragments.split(kafka.topics().checkpoints(), partition, name, state));
      taken = new CheckpointLocation(task.position(), partition, sent.get(0), sent.size());
    }
    Fragments.erase(
            kafka.topics().checkpoints(),
            before.partition(),
            name,
            taken.fragments(),
            before.fragments())
        .forEach(this::send);
    return taken;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A send that fails makes the commit fail.
  private void send(ProducerRecord<byte[], byte[]> record) {
    open().send(record);
  }

  /** Drops the connection; {@link #open} makes another. */
  @Override
  public void close() {
    if (producer != null) {
      producer.close(Duration.ZERO);
      producer = null;
    }
  }
}
