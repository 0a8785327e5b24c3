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

  private static final long NOTHING_LOST = Long.MAX_VALUE;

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

  /** The leader epoch of the record before {@link #position}. */
  private Optional<Integer> epoch;

  /** What follows the backlog. */
  private @Nullable OffsetAndMetadata fetched;

  /** What was committed with the offset; null once the processor has been told. */
  private @Nullable RunProgress committedProgress;

  /** The offset from which the log holds other records than those that were read. */
  private long lostFrom = NOTHING_LOST;

  private long oldestKept;
  private boolean checkpointLost;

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
    epoch = from.leaderEpoch();
    committedProgress = OffsetMetadata.of(from).progress();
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
    return new OffsetMetadata(checkpoint, processor.pendingGenerations(), processor.progress())
        .at(position, epoch);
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
    return committedProgress != null;
  }

  boolean uncommitted() {
    return !replaying() && (position > committed || mustCheckpoint);
  }

  /** True after something that a replay would not bring about again. */
  boolean mustCheckpoint() {
    return mustCheckpoint && !replaying();
  }

  boolean checkpointOlderThan(long time) {
    return !replaying() && position > checkpoint.replayFrom() && checkpointedAt - time < 0;
  }

  void receive(List<ConsumerRecord<byte[], byte[]>> records, OffsetAndMetadata next) {
    backlog.addAll(records);
    fetched = next;
  }

  /** Notes that the log has lost the records from this offset on. */
  void truncated(long from) {
    lostFrom = from;
    poisonSearch.forgetFrom(from);
    committed = Math.max(committed, position);
    fetched = null;
  }

  /** Notes that the processor was opened without its state, so that a replay is of no use. */
  void checkpointLost() {
    checkpointLost = true;
    position = committed;
  }

  /** The offset from which to fetch, while there is no backlog. */
  long fetchFrom() {
    return Math.max(oldestKept, Math.min(position, lostFrom));
  }

  /** Call it between batches. It ends a replay that is done, and reports what Kafka has lost. */
  Output advance() {
    // The consumer never hands out transaction markers and aborted records.
    if (backlog.isEmpty() && fetched != null && fetched.offset() > position) {
      position = fetched.offset();
      epoch = position >= Math.min(committed, lostFrom) ? fetched.leaderEpoch() : epoch;
    }
    long next = backlog.isEmpty() ? position : Math.max(position, backlog.getFirst().offset());
    Output output = new Output(stage, partition.partition(), position, false);
    if (next < Math.min(committed, lostFrom)) {
      return output;
    }
    if (committedProgress != null) {
      processor.resume(committedProgress);
      committedProgress = null;
      position = Math.max(position, committed);
    }
    if (checkpointLost) {
      output.report(
          DeadLetterKind.LOST,
          "the checkpoint" + where() + " is gone; filters and smoothing start afresh");
      checkpointLost = false;
      mustCheckpoint = true;
    }
    if (lostFrom != NOTHING_LOST) {
      long resumeAt = Math.max(lostFrom, oldestKept);
      output.report(
          DeadLetterKind.LOST,
          "Kafka lost offsets %s to %s%s, which had been read, and any that followed them; going on at %s"
              .formatted(lostFrom, committed - 1, where(), resumeAt));
      position = resumeAt;
      committed = position;
      epoch = Optional.empty();
      lostFrom = NOTHING_LOST;
      mustCheckpoint = true;
    }
    return output;
  }

  private String where() {
    return " of " + partition.topic() + " partition " + partition.partition();
  }

  /**
   * Passes at most so many records through the route. Null means that the stage failed, and that
   * this task must be rebuilt from its checkpoint; the new one will try its records singly.
   */
  @Nullable Output work(int most, Consumer<Batch> route, long now) {
    position = backlog.getFirst().offset();
    Output output = new Output(stage, partition.partition(), position, replaying());
    long first = position;
    long stop = replaying() ? Math.min(committed, lostFrom) : Long.MAX_VALUE;
    int limit = poisonSearch.covers(position) ? 1 : most;
    List<Input> inputs = new ArrayList<>();
    for (int n = 0; n < limit && !backlog.isEmpty() && backlog.getFirst().offset() < stop; n++) {
      ConsumerRecord<byte[], byte[]> record = backlog.removeFirst();
      position = record.offset() + 1;
      epoch = position >= committed ? record.leaderEpoch() : epoch;
      decode(record, output).ifPresent(message -> inputs.add(new Input(record, message)));
    }
    route.accept(new Batch(processor, inputs, output, now));
    Throwable failure = output.failure();
    if (failure == null) {
      mustCheckpoint |= output.checkpointRequested();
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

  /** Goes on after the records that retention has deleted, and reports them. */
  Output skipTo(long oldest) {
    Output output = new Output(stage, partition.partition(), position, false);
    long answered = Math.min(committed, lostFrom);
    long next = oldest;
    // Without progress this is a new stage's warm-up, for which any part of the records will do.
    if (committedProgress != null && !committedProgress.byRun().isEmpty() && position < answered) {
      output.report(
          DeadLetterKind.EXPIRED,
          "offsets %s to %s%s had been answered, but were deleted before they could rebuild the state"
              .formatted(position, Math.min(oldest, answered) - 1, where()));
      next = Math.max(oldest, answered);
    }
    if (oldest > answered) {
      output.report(
          DeadLetterKind.EXPIRED,
          "offsets %s to %s%s were deleted before they were read"
              .formatted(Math.max(position, answered), oldest - 1, where()));
      epoch = Optional.empty();
    }
    position = next;
    oldestKept = oldest;
    fetched = null;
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
