package org.eegflow.dashboard.internal.log;

import java.time.Instant;
import java.util.Optional;

/** A topic that a test appends to. Only its newest entries count as being in memory. */
public final class MemoryLog<T> implements Log<T> {
  private final RecentEntries<T> all;
  private final RecentEntries<T> newest;

  public MemoryLog(int partitions, int inMemory) {
    all = new RecentEntries<>(new long[partitions], Long.MAX_VALUE);
    newest = new RecentEntries<>(new long[partitions], inMemory);
  }

  public synchronized Entry<T> append(int partition, long time, T message) {
    Entry<T> entry = new Entry<>(partition, all.ends()[partition], time, true, message);
    all.add(entry, 1);
    newest.add(entry, 1);
    return entry;
  }

  @Override
  public Position end() {
    return new Position("test", newest.ends());
  }

  @Override
  public Optional<Slice<T>> recent(Range range) {
    return newest.read(range);
  }

  @Override
  public Slice<T> read(Range range) {
    return all.read(range).orElseThrow();
  }

  @Override
  public Position at(Instant time) {
    throw new UnsupportedOperationException("only a broker searches by time");
  }
}
