package org.eegflow.pipeline.internal.episode;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Found episodes against true ones, by SzCORE's rules (Dan et al., Epilepsia 2024).
 *
 * @param seconds how much signal was scored
 * @param delays for each true episode that was found, seconds from its onset to the first alarm
 */
public record EventScore(
    int total, int found, int falseAlarms, double seconds, List<Double> delays) {
  public static final EventScore NONE = new EventScore(0, 0, 0, 0, List.of());

  private static final double EARLY_SECONDS = 30;
  private static final double LATE_SECONDS = 60;
  private static final double MERGED_SECONDS = 90;
  private static final double LONGEST_SECONDS = 300;
  private static final double DAY_SECONDS = 86_400;

  /** An episode in seconds, and when it became known; a true one is known at its start. */
  public record Event(double start, double end, double knownAt) {
    public Event(double start, double end) {
      this(start, end, start);
    }

    /** Whether a detection counts for this true episode. */
    boolean isFoundBy(Event detection) {
      return detection.start < end + LATE_SECONDS && detection.end > start - EARLY_SECONDS;
    }
  }

  public static EventScore of(List<Event> truth, List<Event> detections, double seconds) {
    List<Event> expected = regular(truth);
    List<Event> alarms = regular(detections);
    List<Double> delays = new ArrayList<>();
    for (Event event : expected) {
      // The episodes as they were announced, since one merged into an earlier false alarm is late.
      if (alarms.stream().anyMatch(event::isFoundBy)) {
        delays.add(
            detections.stream()
                    .filter(event::isFoundBy)
                    .mapToDouble(Event::knownAt)
                    .min()
                    .orElseGet(
                        () ->
                            alarms.stream()
                                .filter(event::isFoundBy)
                                .findFirst()
                                .orElseThrow()
                                .knownAt())
                - event.start());
      }
    }
    long falseAlarms =
        alarms.stream()
            .filter(alarm -> expected.stream().noneMatch(event -> event.isFoundBy(alarm)))
            .count();
    return new EventScore(expected.size(), delays.size(), (int) falseAlarms, seconds, delays);
  }

  /** Merges close episodes, and then splits long ones. */
  private static List<Event> regular(List<Event> events) {
    Deque<Event> merged = new ArrayDeque<>();
    for (Event next : events.stream().sorted(Comparator.comparingDouble(Event::start)).toList()) {
      if (!merged.isEmpty() && next.start() - merged.getLast().end() < MERGED_SECONDS) {
        Event last = merged.removeLast();
        merged.add(new Event(last.start(), Math.max(last.end(), next.end()), last.knownAt()));
      } else {
        merged.add(next);
      }
    }
    List<Event> split = new ArrayList<>();
    for (Event event : merged) {
      double start = event.start();
      do {
        split.add(
            new Event(start, Math.min(event.end(), start + LONGEST_SECONDS), event.knownAt()));
        start += LONGEST_SECONDS;
      } while (start < event.end());
    }
    return split;
  }

  public EventScore plus(EventScore other) {
    return new EventScore(
        total + other.total,
        found + other.found,
        falseAlarms + other.falseAlarms,
        seconds + other.seconds,
        Stream.concat(delays.stream(), other.delays.stream()).toList());
  }

  public OptionalDouble sensitivity() {
    return ratio(found, total);
  }

  public OptionalDouble precision() {
    return ratio(found, found + falseAlarms);
  }

  public OptionalDouble f1() {
    return ratio(2 * found, total + found + falseAlarms);
  }

  public double days() {
    return seconds / DAY_SECONDS;
  }

  public double falseAlarmsPerDay() {
    return falseAlarms == 0 ? 0 : falseAlarms / days();
  }

  public OptionalDouble medianDelay() {
    return delays.stream()
        .mapToDouble(Double::doubleValue)
        .sorted()
        .skip((delays.size() - 1) / 2)
        .limit(2 - delays.size() % 2)
        .average();
  }

  private static OptionalDouble ratio(int part, int whole) {
    return whole == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) part / whole);
  }
}
