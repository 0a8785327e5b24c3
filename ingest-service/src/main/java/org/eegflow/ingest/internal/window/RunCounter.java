package org.eegflow.ingest.internal.window;

import java.util.Arrays;
import java.util.Optional;
import org.eegflow.methods.State;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.pipeline.internal.window.Window;
import org.jspecify.annotations.Nullable;

/** Counts a run's samples, windows and segments, across silences and records that Kafka lost. */
final class RunCounter {
  /** The index after the last sample seen. */
  private long next;

  /** Samples before this index are dropped. */
  private long floor;

  /** The windows and segments that came before the present filters were started. */
  private long windowsBefore;

  private int segmentsBefore;
  private long nextWindow;
  private int nextSegment;

  /** How far it had come with blocks that Kafka has since lost; null if the state is that far. */
  private @Nullable RunPosition answered;

  RunCounter() {}

  RunCounter(State saved) {
    next = saved.whole("next");
    floor = saved.whole("floor");
    windowsBefore = saved.whole("windows-before");
    segmentsBefore = saved.integer("segments-before");
    nextWindow = saved.whole("next-window");
    nextSegment = saved.integer("next-segment");
    if (saved.has("answered")) {
      answered = RunPosition.of(Arrays.stream(saved.longs("answered")).boxed().toList());
    }
  }

  long nextSample() {
    return next;
  }

  long floor() {
    return floor;
  }

  void dropBefore(long sample) {
    floor = Math.max(floor, sample);
  }

  /** New filters take over, and count from 0. */
  void startAgain() {
    floor = next;
    windowsBefore = nextWindow;
    segmentsBefore = nextSegment;
  }

  /** Call it before numbering the windows of a block. */
  void add(Block block) {
    if (answered != null && next >= answered.sample()) {
      // Events that were lost and not sent again had windows too.
      long missing = Math.max(0, answered.window() - nextWindow);
      windowsBefore += missing;
      nextWindow += missing;
      answered = null;
    }
    if (block.length() > 0) {
      next = Math.max(next, block.firstSample() + block.length());
    }
  }

  /** Empty for a window that went out before Kafka lost its samples. */
  Optional<NumberedWindow> number(Window window, Generations generation) {
    nextWindow = windowsBefore + window.info().index() + 1;
    nextSegment = segmentsBefore + window.info().segment() + 1;
    return answered != null && nextWindow <= answered.window()
        ? Optional.empty()
        : Optional.of(new NumberedWindow(window, nextWindow - 1, nextSegment - 1, generation));
  }

  RunPosition position(boolean ended) {
    return answered != null && next <= answered.sample()
        ? answered
        : new RunPosition(next, nextWindow, nextSegment, ended);
  }

  void resume(RunPosition committed) {
    answered = committed;
  }

  /** Moves past the samples that Kafka lost, and says whether there were any. */
  boolean skipLost() {
    RunPosition lost = answered;
    answered = null;
    if (lost == null
        || next > lost.sample()
        || (next == lost.sample() && nextWindow >= lost.window())) {
      return false;
    }
    next = lost.sample();
    nextWindow = Math.max(nextWindow, lost.window());
    nextSegment = Math.max(nextSegment, lost.segment());
    startAgain();
    return true;
  }

  void save(State.Builder state) {
    state
        .put("next", next)
        .put("floor", floor)
        .put("windows-before", windowsBefore)
        .put("segments-before", segmentsBefore)
        .put("next-window", nextWindow)
        .put("next-segment", nextSegment);
    if (answered != null) {
      state.put("answered", answered.numbers().stream().mapToLong(Long::longValue).toArray());
    }
  }
}
