package org.eegflow.dashboard.internal.log;

import java.time.Instant;
import java.util.Optional;

/** A topic that a test appends to. Only its newest entries count as being in memory. */
public final class MemoryLog<T> implements MessageLog<T> {
  private final RecentEntries<T> all;
  private final RecentEntries<T> newest;

  public MemoryLog(int partitions, int inMemory) {
    all = new RecentEntries<>(new long[partitions], Long.MAX_VALUE);
    newest = new RecentEntries<>(new long[partitions], inMemory);
  }

  public synchronized LogEntry<T> append(int partition, long time, T message) {
    LogEntry<T> entry = new LogEntry<>(partition, all.ends()[partition], time, true, message);
    all.add(entry, 1);
    newest.add(entry, 1);
    return entry;
  }

  @Override
  public TopicPosition end() {
    return new TopicPosition("test", newest.ends());
  }

  @Override
  public Optional<EntryBatch<T>> recent(OffsetRange range) {
    return newest.read(range);
  }

  @Override
  public EntryBatch<T> read(OffsetRange range) {
    return all.read(range).orElseThrow();
  }

  @Override
  public TopicPosition at(Instant time) {
    throw new UnsupportedOperationException("only a broker searches by time");
  }
}
