package org.eegflow.pipeline.internal.soundness;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** A union of intervals, in seconds. */
final class TimeSet {
  private final NavigableMap<Double, Double> ends = new TreeMap<>();

  void add(double start, double end) {
    if (!(end > start)) {
      return;
    }
    Map.Entry<Double, Double> before = ends.floorEntry(start);
    double from = before != null && before.getValue() >= start ? before.getKey() : start;
    Map<Double, Double> joined = ends.subMap(from, true, end, true);
    double to = joined.values().stream().reduce(end, Math::max);
    joined.clear();
    ends.put(from, to);
  }

  TimeSet intersect(TimeSet other) {
    TimeSet both = new TimeSet();
    ends.forEach(
        (start, end) ->
            other
                .ends
                .subMap(Objects.requireNonNullElse(other.ends.floorKey(start), start), end)
                .forEach((from, to) -> both.add(Math.max(start, from), Math.min(end, to))));
    return both;
  }

  double seconds() {
    return ends.entrySet().stream().mapToDouble(each -> each.getValue() - each.getKey()).sum();
  }
}
