package org.eegflow.dashboard.internal.log;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** A cache of a topic's newest entries, bounded in bytes. The oldest are evicted first. */
final class RecentEntries<T> {
  private record Held(int partition, long offset, long bytes) {}

  private final List<NavigableMap<Long, LogEntry<T>>> partitions = new ArrayList<>();
  private final Deque<Held> oldestFirst = new ArrayDeque<>();
  private final long[] firsts;
  private final long[] ends;
  private final long budget;
  private long bytes;

  /** Starts empty. Every entry from these offsets on must be added to it. */
  RecentEntries(long[] starts, long budget) {
    firsts = starts.clone();
    ends = starts.clone();
    this.budget = budget;
    Arrays.stream(starts).forEach(start -> partitions.add(new TreeMap<>()));
  }

  synchronized void add(LogEntry<T> entry, long weight) {
    partitions.get(entry.partition()).put(entry.offset(), entry);
    oldestFirst.add(new Held(entry.partition(), entry.offset(), weight));
    ends[entry.partition()] = entry.offset() + 1;
    bytes += weight;
    while (bytes > budget) {
      Held oldest = oldestFirst.remove();
      partitions.get(oldest.partition()).remove(oldest.offset());
      firsts[oldest.partition()] = oldest.offset() + 1;
      bytes -= oldest.bytes();
    }
  }

  /** Records that all entries before this offset have been added. */
  synchronized void reach(int partition, long offset) {
    ends[partition] = offset;
  }

  synchronized long[] ends() {
    return ends.clone();
  }

  synchronized Optional<EntryBatch<T>> read(OffsetRange range) {
    int partition = range.partition();
    long from = Math.max(0, range.from());
    long to = Math.min(range.to(), ends[partition]);
    if (from < firsts[partition] || from >= to) {
      return Optional.empty();
    }
    List<LogEntry<T>> entries = new ArrayList<>();
    for (LogEntry<T> entry : partitions.get(partition).subMap(from, to).values()) {
      if (entries.size() == EntryBatch.SIZE) {
        return Optional.of(new EntryBatch<>(entries, entry.offset(), false));
      }
      entries.add(entry);
    }
    return Optional.of(new EntryBatch<>(entries, to, false));
  }
}
