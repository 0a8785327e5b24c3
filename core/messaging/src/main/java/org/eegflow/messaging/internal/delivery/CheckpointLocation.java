package org.eegflow.messaging.internal.delivery;

/**
 * Where the state of one input partition is stored.
 *
 * @param replayFrom the input offset at which the checkpoint was taken
 * @param partition the checkpoint's partition of {@code eeg.checkpoints}
 * @param offset the offset of its first fragment there
 * @param fragments its number of fragments; 0 if there was no state
 */
public record CheckpointLocation(long replayFrom, int partition, long offset, int fragments) {
  /** No state but what the records from this offset on build up. */
  static CheckpointLocation empty(long replayFrom) {
    return new CheckpointLocation(replayFrom, 0, 0, 0);
  }

  /** The name under which a group keeps the checkpoint of one input partition. */
  public static String name(String group, int inputPartition) {
    return group + "/" + inputPartition;
  }
}
