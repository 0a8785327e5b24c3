package org.eegflow.messaging.internal.delivery;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.messaging.internal.topic.MessageReader;
import org.eegflow.schemas.DeadLetterKind;
import org.eegflow.schemas.internal.wire.UndecodableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One partition of one stage: the records still to process, the state so far, and how far that has
 * been committed. State is checkpointed only now and then; to rebuild it, the records between the
 * checkpoint and the committed offset are processed again with their output muted.
 */
final class PartitionTask {
  private static final Logger LOG = LoggerFactory.getLogger(PartitionTask.class);

  private final StageSpec stage;
  private final TopicPartition partition;
  private final MessageReader reader;
  private final PoisonRecordSearch poisonSearch;
  private final PartitionProcessor processor;
  private final Deque<ConsumerRecord<byte[], byte[]>> backlog = new ArrayDeque<>();
  private CheckpointLocation checkpoint;
  private long position;
  private long committed;
  private long checkpointedAt;
  private boolean mustCheckpoint;

  PartitionTask(
      StageSpec stage,
      TopicPartition partition,
      MessageReader reader,
      PoisonRecordSearch poisonSearch,
      PartitionProcessor processor,
      OffsetAndMetadata from,
      long now) {
    this.stage = stage;
    this.partition = partition;
    this.reader = reader;
    this.poisonSearch = poisonSearch;
    this.processor = processor;
    checkpoint = OffsetMetadata.of(from).checkpoint();
    position = checkpoint.replayFrom();
    committed = from.offset();
    checkpointedAt = now;
  }

  TopicPartition partition() {
    return partition;
  }

  PartitionProcessor processor() {
    return processor;
  }

  /** What to commit for the work so far. */
  OffsetAndMetadata offset() {
    return new OffsetMetadata(checkpoint, processor.pendingGenerations()).at(position);
  }

  CheckpointLocation checkpoint() {
    return checkpoint;
  }

  /** The offset of the next record to process. */
  long position() {
    return position;
  }

  boolean hasBacklog() {
    return !backlog.isEmpty();
  }

  boolean replaying() {
    return position < committed;
  }

  boolean uncommitted() {
    return position > committed || mustCheckpoint();
  }

  /** True after something that a replay would not bring about again. */
  boolean mustCheckpoint() {
    return mustCheckpoint && !replaying();
  }

  boolean checkpointOlderThan(long time) {
    return !replaying() && position > checkpoint.replayFrom() && checkpointedAt - time < 0;
  }

  void receive(List<ConsumerRecord<byte[], byte[]>> records) {
    backlog.addAll(records);
  }

  /** Steps over transaction markers and aborted records, which the consumer never hands out. */
  void fetchedTo(long offset) {
    if (backlog.isEmpty()) {
      position = Math.max(position, offset);
    }
  }

  /**
   * Passes at most so many records through the route. Null means that the stage failed, and that
   * this task must be rebuilt from its checkpoint; the new one will try its records singly.
   */
  @Nullable Output work(int most, Consumer<Batch> route, long now) {
    position = backlog.getFirst().offset();
    Output output = new Output(stage, partition.partition(), position, replaying());
    long first = position;
    long stop = replaying() ? committed : Long.MAX_VALUE;
    int limit = poisonSearch.covers(position) ? 1 : most;
    List<Input> inputs = new ArrayList<>();
    for (int n = 0; n < limit && !backlog.isEmpty() && backlog.getFirst().offset() < stop; n++) {
      ConsumerRecord<byte[], byte[]> record = backlog.removeFirst();
      position = record.offset() + 1;
      decode(record, output).ifPresent(message -> inputs.add(new Input(record, message)));
    }
    route.accept(new Batch(processor, inputs, output, now));
    Throwable failure = output.failure();
    if (failure == null) {
      return output;
    }
    LOG.debug("Stage {} failed", stage.name(), failure);
    poisonSearch.failed(first, position, failure);
    return null;
  }

  private Optional<SpecificRecord> decode(ConsumerRecord<byte[], byte[]> record, Output output) {
    if (DeadLetters.isForAnother(record, stage.group())) {
      return Optional.empty();
    }
    String failure = poisonSearch.failure(record.offset());
    if (failure != null) {
      output.reject(record, DeadLetterKind.FAILED, failure);
      mustCheckpoint = true;
      return Optional.empty();
    }
    try {
      SpecificRecord message = reader.decode(record.value());
      processor.validate(message);
      return Optional.of(message);
    } catch (UndecodableException e) {
      // A private run wrote all its own records, so a bad one is somebody else's.
      if (stage.scope().isEmpty() && processor.reportsUndecodable()) {
        output.reject(record, DeadLetterKind.UNDECODABLE, String.valueOf(e.getMessage()));
      }
      return Optional.empty();
    }
  }

  Output closeSilent(long before) {
    Output output = new Output(stage, partition.partition(), position, false);
    mustCheckpoint |= processor.closeSilent(before, output);
    return output;
  }

  /** Goes on at the oldest record that Kafka still holds, and reports what was lost. */
  Output skipTo(long oldest) {
    Output output = new Output(stage, partition.partition(), position, false);
    String where = " of " + partition.topic() + " partition " + partition.partition();
    if (oldest > committed) {
      long from = Math.max(position, committed);
      output.report(
          DeadLetterKind.EXPIRED,
          null,
          "offsets "
              + from
              + " to "
              + (oldest - 1)
              + where
              + " were deleted before they were read");
    } else if (oldest < position) {
      output.report(
          DeadLetterKind.EXPIRED,
          null,
          "offset " + position + where + " is gone; reading again from " + oldest);
      committed = oldest;
    }
    position = oldest;
    mustCheckpoint = true;
    return output;
  }

  void checkpointed(CheckpointLocation taken, long now) {
    checkpoint = taken;
    checkpointedAt = now;
    mustCheckpoint = false;
  }

  void committed() {
    committed = position;
    poisonSearch.forgetBefore(checkpoint.replayFrom());
  }
}
