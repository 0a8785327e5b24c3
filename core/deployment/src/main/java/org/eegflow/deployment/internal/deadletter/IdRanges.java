package org.eegflow.deployment.internal.deadletter;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A set of ids, written as ranges: {@code 0-17,20-20}. */
final class IdRanges {
  private final NavigableMap<Long, Long> lastByFirst = new TreeMap<>();

  IdRanges(String text) {
    for (String range : text.split(",", -1)) {
      String[] ends = range.split("-", -1);
      if (ends.length == 2) {
        add(Long.parseLong(ends[0]), Long.parseLong(ends[1]));
      }
    }
  }

  boolean contains(long id) {
    Map.Entry<Long, Long> range = lastByFirst.floorEntry(id);
    return range != null && id <= range.getValue();
  }

  void add(long first, long last) {
    long from = first;
    long to = last;
    Map.Entry<Long, Long> touching;
    while ((touching = lastByFirst.floorEntry(to + 1)) != null && touching.getValue() + 1 >= from) {
      from = Math.min(from, touching.getKey());
      to = Math.max(to, touching.getValue());
      lastByFirst.remove(touching.getKey());
    }
    lastByFirst.put(from, to);
  }

  @Override
  public String toString() {
    return lastByFirst.entrySet().stream()
        .map(range -> range.getKey() + "-" + range.getValue())
        .collect(Collectors.joining(","));
  }
}
