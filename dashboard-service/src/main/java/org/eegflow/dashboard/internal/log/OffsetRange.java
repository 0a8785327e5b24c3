package org.eegflow.dashboard.internal.log;

/** Offsets of one partition: {@code from} is included and {@code to} is not. */
public record OffsetRange(int partition, long from, long to) {
  public boolean isEmpty() {
    return from >= to;
  }

  public OffsetRange startingAt(long offset) {
    return new OffsetRange(partition, offset, to);
  }
}
