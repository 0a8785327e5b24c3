package org.eegflow.dashboard.internal.log;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** The newest entries of a topic, up to a weight in bytes; the oldest leave first. */
final class RecentEntries<T> {
  private record Held(int partition, long offset, long bytes) {}

  private final List<NavigableMap<Long, Entry<T>>> partitions = new ArrayList<>();
  private final Deque<Held> oldestFirst = new ArrayDeque<>();
  private final long[] firsts;
  private final long[] ends;
  private final long budget;
  private long bytes;

  /** Holds nothing yet, and is complete from these offsets on. */
  RecentEntries(long[] starts, long budget) {
    firsts = starts.clone();
    ends = starts.clone();
    this.budget = budget;
    Arrays.stream(starts).forEach(start -> partitions.add(new TreeMap<>()));
  }

  synchronized void add(Entry<T> entry, long weight) {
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

  /** Notes that no entry is still to come before this offset. */
  synchronized void reach(int partition, long offset) {
    ends[partition] = offset;
  }

  synchronized long[] ends() {
    return ends.clone();
  }

  synchronized Optional<Slice<T>> read(Range range) {
    int partition = range.partition();
    long from = Math.max(0, range.from());
    long to = Math.min(range.to(), ends[partition]);
    if (from < firsts[partition] || from >= to) {
      return Optional.empty();
    }
    List<Entry<T>> entries = new ArrayList<>();
    for (Entry<T> entry : partitions.get(partition).subMap(from, to).values()) {
      if (entries.size() == Slice.SIZE) {
        return Optional.of(new Slice<>(entries, entry.offset(), false));
      }
      entries.add(entry);
    }
    return Optional.of(new Slice<>(entries, to, false));
  }
}
