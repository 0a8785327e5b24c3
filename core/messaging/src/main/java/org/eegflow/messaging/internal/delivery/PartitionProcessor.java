package org.eegflow.messaging.internal.delivery;

import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.eegflow.schemas.internal.wire.UndecodableException;

/**
 * A stage's state for one input partition. The stage's route passes it each {@link Batch}. After a
 * crash it is opened from its last checkpoint and given the same records again, in other batches,
 * so its state must follow from the records alone.
 */
public interface PartitionProcessor {
  /** Throws {@link UndecodableException} for a message that does not belong in this input. */
  void validate(SpecificRecord message);

  /** False for a stage that leaves it to others to report records that cannot be decoded. */
  default boolean reportsUndecodable() {
    return true;
  }

  /** Closes the runs last heard before this time, and says whether there were any. */
  default boolean closeSilent(long before, Output output) {
    return false;
  }

  /** The replaced deployments for which it still has output to send, and which must run on. */
  default List<Long> pendingGenerations() {
    return List.of();
  }

  /** How far its runs have been answered. */
  default RunProgress progress() {
    return RunProgress.NONE;
  }

  /**
   * Called after the replay, before any new record, with what {@link #progress} gave at the last
   * commit. That is ahead of the state if Kafka no longer held the checkpoint or all the records.
   */
  default void resume(RunProgress committed) {}

  /** The number of open recordings that it holds state for. */
  int openRuns();

  /** Its whole state; no bytes if it has none. */
  byte[] save();

  /** A loaded stage. */
  @FunctionalInterface
  interface Factory {
    /** Goes on from what {@link #save} gave; {@code now} is {@link System#nanoTime}. */
    PartitionProcessor open(int partition, byte[] saved, long now);
  }
}
