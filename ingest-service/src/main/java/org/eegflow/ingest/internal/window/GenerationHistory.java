package org.eegflow.ingest.internal.window;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.eegflow.methods.State;

/**
 * Which deployments answer each window of one run. A window belongs to those that were in force
 * when its last sample came. Going by the samples, not by when a window is complete, lets stages
 * with different filter delays agree.
 */
final class GenerationHistory {
  private static final int REMEMBERED = 32;
  private static final double ROUNDING = 1e-9;

  /** Generations that answered up to some second of the recording. */
  private record Period(Generations generations, double until) {}

  private final Deque<Period> past = new ArrayDeque<>();
  private Generations current;

  GenerationHistory(Generations generations) {
    current = generations;
  }

  GenerationHistory(State saved) {
    long[] unnamed = saved.longs("generations");
    for (int i = 0; i < unnamed.length; i++) {
      past.add(new Period(new Generations(unnamed[i], named(saved, i)), saved.doubles("until")[i]));
    }
    current = new Generations(saved.whole("current"), named(saved, unnamed.length));
  }

  /** The first release saved no named generations. */
  private static List<Long> named(State saved, int period) {
    return saved.has("named")
        ? Arrays.stream(saved.states("named").get(period).longs("generations")).boxed().toList()
        : List.of();
  }

  Generations current() {
    return current;
  }

  /** Notes which generations are in force now that the samples up to this second have come. */
  void advance(Generations generations, double seconds) {
    if (!generations.equals(current)) {
      past.addLast(new Period(current, seconds));
      current = generations;
      if (past.size() > REMEMBERED) {
        past.removeFirst();
      }
    }
  }

  Generations generationFor(double windowEnd) {
    for (Period period : past) {
      if (windowEnd <= period.until() + ROUNDING) {
        return period.generations();
      }
    }
    return current;
  }

  /** The generations that answer some window between these two seconds. */
  Stream<Long> generationsBetween(double from, double to) {
    return periods(to)
        .filter(period -> from < period.until())
        .flatMap(period -> period.generations().all());
  }

  private Stream<Period> periods(double now) {
    return Stream.concat(past.stream(), Stream.of(new Period(current, now)));
  }

  State save() {
    return State.builder()
        .put("current", current.unnamed())
        .put("generations", past.stream().mapToLong(each -> each.generations().unnamed()).toArray())
        .put("until", past.stream().mapToDouble(Period::until).toArray())
        .putStates("named", periods(0).map(GenerationHistory::saveNamed).toList())
        .build();
  }

  private static State saveNamed(Period period) {
    long[] named = period.generations().named().stream().mapToLong(Long::longValue).toArray();
    return State.builder().put("generations", named).build();
  }
}
