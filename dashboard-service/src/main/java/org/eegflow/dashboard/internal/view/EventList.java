package org.eegflow.dashboard.internal.view;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.eegflow.schemas.SampleEvent;

/** A recording's latest events, each once however often its block was sent. */
final class EventList {
  private static final int KEPT = 10_000;

  private final NavigableSet<Timeline.Event> events =
      new TreeSet<>(
          Comparator.comparingDouble(Timeline.Event::onset)
              .thenComparingDouble(Timeline.Event::duration)
              .thenComparing(Timeline.Event::text));
  private long bytes;

  void add(SampleEvent sent) {
    if (!Double.isFinite(sent.getOnset() + sent.getDuration())) {
      return;
    }
    Timeline.Event event =
        new Timeline.Event(
            sent.getOnset(), Math.max(0, sent.getDuration()), BoundedText.cut(sent.getText()));
    if (events.add(event)) {
      bytes += BoundedText.bytes(event.text());
    }
    if (events.size() > KEPT) {
      bytes -= BoundedText.bytes(Objects.requireNonNull(events.pollFirst()).text());
    }
  }

  List<Timeline.Event> touching(double from, double to) {
    return events.stream()
        .takeWhile(event -> event.onset() <= to)
        .filter(event -> event.onset() + event.duration() >= from)
        .toList();
  }

  long bytes() {
    return bytes;
  }
}
