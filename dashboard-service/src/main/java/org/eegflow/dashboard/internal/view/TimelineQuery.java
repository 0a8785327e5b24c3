package org.eegflow.dashboard.internal.view;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.eegflow.dashboard.internal.log.MessageLog;
import org.eegflow.dashboard.internal.log.OffsetRange;
import org.eegflow.messaging.internal.ClassifierNames;
import org.eegflow.schemas.Prediction;

/**
 * A stretch of a recording whose predictions, at these offsets by classifier, are yet to be read.
 */
public record TimelineQuery(
    RecordingId id,
    List<Timeline.Event> events,
    Map<String, OffsetRange> lanes,
    double from,
    double to) {
  /** The longest stretch that one answer covers. */
  public static final int MOST_SECONDS = 600;

  public Timeline read(MessageLog<JsonPrediction> log) {
    Map<String, NavigableMap<Double, Timeline.Cell>> byEnd = new TreeMap<>();
    lanes.keySet().forEach(classifier -> byEnd.put(classifier, new TreeMap<>()));
    for (OffsetRange range : merged()) {
      log.forEach(
          range,
          published -> {
            Prediction prediction = published.prediction();
            Map<Double, Timeline.Cell> cells = byEnd.get(ClassifierNames.qualified(prediction));
            if (cells != null && belongs(prediction)) {
              // Where two models answered one window, the later prediction replaces the earlier.
              cells.put(prediction.getEnd(), cell(prediction));
            }
          });
    }
    List<Timeline.Row> rows = new ArrayList<>();
    byEnd.forEach((name, cells) -> rows.add(new Timeline.Row(name, List.copyOf(cells.values()))));
    return new Timeline(events, rows);
  }

  /** Merges the classifiers' offset ranges where they overlap, so that each record is read once. */
  private Deque<OffsetRange> merged() {
    List<OffsetRange> sorted = new ArrayList<>(lanes.values());
    sorted.sort(
        Comparator.comparingInt(OffsetRange::partition).thenComparingLong(OffsetRange::from));
    Deque<OffsetRange> merged = new ArrayDeque<>();
    for (OffsetRange range : sorted) {
      OffsetRange last = merged.peekLast();
      if (last != null && last.partition() == range.partition() && range.from() <= last.to()) {
        merged.removeLast();
        merged.add(new OffsetRange(last.partition(), last.from(), Math.max(last.to(), range.to())));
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
        prediction.getUnfamiliar(),
        prediction.getTrueLabel());
  }
}
