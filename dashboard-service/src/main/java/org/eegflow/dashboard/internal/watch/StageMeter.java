package org.eegflow.dashboard.internal.watch;

import java.util.ArrayDeque;
import java.util.Deque;
import org.eegflow.dashboard.internal.watch.PipelineStatus.Flow;
import org.jspecify.annotations.Nullable;

/**
 * Turns repeated readings of a stage's progress into a rate and a state. Times are milliseconds.
 */
final class StageMeter {
  private static final long AVERAGING_MILLIS = 5_000;

  /** Time allowed for loading or a rebalance, before a stage counts as stalled or unhosted. */
  private static final long GRACE_MILLIS = 15_000;

  private record Reading(long time, long done) {}

  private final Deque<Reading> readings = new ArrayDeque<>();
  private long movedAt;
  private long hostedAt;
  private long lag;

  StageMeter(long now) {
    movedAt = now;
    hostedAt = now;
  }

  void read(long now, long done, long waiting, boolean hosted) {
    Reading last = readings.peekLast();
    if (waiting == 0 || (last != null && done != last.done())) {
      movedAt = now;
    }
    if (hosted) {
      hostedAt = now;
    }
    // A group's first commit is a jump to its starting offsets, not work done.
    if (last != null && (last.done() == 0 || done < last.done()) && done != last.done()) {
      readings.clear();
    }
    lag = waiting;
    readings.add(new Reading(now, done));
    while (readings.size() > 2 && readings.getFirst().time() < now - AVERAGING_MILLIS) {
      readings.remove();
    }
  }

  /** Offsets a second; null until there are two readings. */
  @Nullable Double rate() {
    if (readings.size() < 2) {
      return null;
    }
    long millis = readings.getLast().time() - readings.getFirst().time();
    return 1000.0 * (readings.getLast().done() - readings.getFirst().done()) / Math.max(1, millis);
  }

  long lag() {
    return lag;
  }

  Flow flow() {
    long now = readings.isEmpty() ? hostedAt : readings.getLast().time();
    Double rate = rate();
    if (now - hostedAt > GRACE_MILLIS) {
      return Flow.UNHOSTED;
    }
    if (now - movedAt > GRACE_MILLIS) {
      return Flow.STALLED;
    }
    return lag > 0 || (rate != null && rate > 0) ? Flow.RUNNING : Flow.IDLE;
  }
}
