package org.eegflow.ingest.internal.window;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Stream;
import org.eegflow.methods.State;

/**
 * Which deployment answers each window of one run. A window belongs to the one that was in force
 * when its last sample came. Going by the samples, not by when a window is complete, lets stages
 * with different filter delays agree.
 */
final class GenerationHistory {
  private static final int REMEMBERED = 8;
  private static final double ROUNDING = 1e-9;

  /** A generation that answered up to some second of the recording. */
  private record Period(long generation, double until) {}

  private final Deque<Period> past = new ArrayDeque<>();
  private long current;

  GenerationHistory(long generation) {
    current = generation;
  }

  GenerationHistory(State saved) {
    current = saved.whole("current");
    long[] generations = saved.longs("generations");
    for (int i = 0; i < generations.length; i++) {
      past.add(new Period(generations[i], saved.doubles("until")[i]));
    }
  }

  long current() {
    return current;
  }

  /** Notes which generation is in force now that the samples up to this second have come. */
  void advance(long generation, double seconds) {
    if (generation != current) {
      past.addLast(new Period(current, seconds));
      current = generation;
      if (past.size() > REMEMBERED) {
        past.removeFirst();
      }
    }
  }

  long generationFor(double windowEnd) {
    for (Period period : past) {
      if (windowEnd <= period.until() + ROUNDING) {
        return period.generation();
      }
    }
    return current;
  }

  /** The generations that answer some window between these two seconds. */
  Stream<Long> generationsBetween(double from, double to) {
    return Stream.concat(past.stream(), Stream.of(new Period(current, to)))
        .filter(period -> from < period.until())
        .map(Period::generation);
  }

  State save() {
    return State.builder()
        .put("current", current)
        .put("generations", past.stream().mapToLong(Period::generation).toArray())
        .put("until", past.stream().mapToDouble(Period::until).toArray())
        .build();
  }
}
