package org.eegflow.messaging.internal.delivery;

import java.util.List;

/**
 * A stage's work on one partition, and its memory of it. After a crash it is opened from its last
 * checkpoint and given the same records again, in other batches, so its state must follow from the
 * records alone.
 */
public interface PartitionProcessor {
  /** If this throws, the processor is thrown away and the record at fault is set aside. */
  void process(Batch batch);

  /** Lets go of the runs last heard before this time, and says whether there were any. */
  default boolean forgetSilent(long before, Output output) {
    return false;
  }

  /** The replaced generations for which it still holds windows back, and which must run on. */
  default List<Long> owed() {
    return List.of();
  }

  /** The number of open recordings that it holds state for. */
  int openRuns();

  /** Everything that it remembers; no bytes if that is nothing. */
  byte[] save();

  /** A loaded stage. */
  @FunctionalInterface
  interface Factory {
    /** Goes on from what {@link #save} gave, at a time on the stage's clock. */
    PartitionProcessor open(int partition, byte[] saved, long now);
  }
}
