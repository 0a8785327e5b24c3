package org.eegflow.dashboard.internal.log;

/** The offsets of a partition from one up to, but without, another. */
public record Range(int partition, long from, long to) {
  public boolean isEmpty() {
    return from >= to;
  }

  public Range startingAt(long offset) {
    return new Range(partition, offset, to);
  }
}
