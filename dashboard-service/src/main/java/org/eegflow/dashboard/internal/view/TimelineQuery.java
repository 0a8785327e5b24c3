package org.eegflow.dashboard.internal.view;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.eegflow.dashboard.internal.log.Log;
import org.eegflow.dashboard.internal.log.Range;
import org.eegflow.schemas.Prediction;

/**
 * A stretch of a recording whose predictions, at these offsets by classifier, are yet to be read.
 */
public record TimelineQuery(
    RecordingId id, List<Timeline.Event> events, Map<String, Range> lanes, double from, double to) {
  /** The longest stretch that one answer covers. */
  public static final int MOST_SECONDS = 600;

  public Timeline read(Log<Published> log) {
    Map<String, NavigableMap<Double, Timeline.Cell>> byEnd = new TreeMap<>();
    lanes.keySet().forEach(classifier -> byEnd.put(classifier, new TreeMap<>()));
    for (Range range : merged()) {
      log.forEach(
          range,
          published -> {
            Prediction prediction = published.prediction();
            Map<Double, Timeline.Cell> cells = byEnd.get(prediction.getClassifier());
            if (cells != null && belongs(prediction)) {
              // Where two models answered one window, the later answer stands.
              cells.put(prediction.getEnd(), cell(prediction));
            }
          });
    }
    List<Timeline.Row> rows = new ArrayList<>();
    byEnd.forEach((name, cells) -> rows.add(new Timeline.Row(name, List.copyOf(cells.values()))));
    return new Timeline(events, rows);
  }

  /** Lanes that keep pace share their offsets, which are then read once. */
  private Deque<Range> merged() {
    List<Range> sorted = new ArrayList<>(lanes.values());
    sorted.sort(Comparator.comparingInt(Range::partition).thenComparingLong(Range::from));
    Deque<Range> merged = new ArrayDeque<>();
    for (Range range : sorted) {
      Range last = merged.peekLast();
      if (last != null && last.partition() == range.partition() && range.from() <= last.to()) {
        merged.removeLast();
        merged.add(new Range(last.partition(), last.from(), Math.max(last.to(), range.to())));
      } else {
        merged.add(range);
      }
    }
    return merged;
  }

  private boolean belongs(Prediction prediction) {
    return prediction.getRecording().equals(id.recording())
        && prediction.getRun().equals(id.run())
        && prediction.getEnd() > from
        && prediction.getStart() < to;
  }

  private static Timeline.Cell cell(Prediction prediction) {
    return new Timeline.Cell(
        prediction.getStart(),
        prediction.getEnd(),
        prediction.getLabel(),
        prediction.getScore(),
        prediction.getProblem(),
        prediction.getTrueLabel());
  }
}
