package org.eegflow.ingest.internal.window;

import org.eegflow.methods.State;

/** What has been reported of a run, so that a fault which lasts does not flood the dead letters. */
final class RunReports {
  /** The generation for which a refusal has been reported. */
  private long refusedFor = BlockRouter.NO_MODEL;

  private long missedEvents;
  private long lateBlocks;

  /** Restarts in a row after which no window came. */
  private long restarts;

  RunReports() {}

  RunReports(State saved) {
    refusedFor = saved.whole("refused-for");
    missedEvents = saved.whole("missed-reported");
    if (saved.has("restarts")) {
      restarts = saved.whole("restarts");
      lateBlocks = saved.whole("late-blocks");
    }
  }

  /** Returns false if that has been done for this deployment since the last admitted block. */
  boolean markRefusal(long deployment) {
    boolean first = refusedFor != deployment;
    refusedFor = deployment;
    return first;
  }

  void admitted() {
    refusedFor = BlockRouter.NO_MODEL;
  }

  /** Returns false unless their count has doubled since the last report. */
  boolean markMissedEvents(long count) {
    boolean doubled = count > 0 && count >= 2 * missedEvents;
    missedEvents = doubled ? count : missedEvents;
    return doubled;
  }

  void reopened() {
    missedEvents = 0;
  }

  /** Returns how many there have been. */
  long countLateBlock() {
    return ++lateBlocks;
  }

  /** Returns how many there have been in a row. */
  long countRestart(RunReports earlier, boolean hadWindows) {
    restarts = hadWindows ? 1 : earlier.restarts + 1;
    return restarts;
  }

  /** The first few of a kind are reported, and then each doubling of their count. */
  static boolean isDue(long count) {
    return count <= 16 || Long.bitCount(count) == 1;
  }

  void save(State.Builder state) {
    state
        .put("refused-for", refusedFor)
        .put("missed-reported", missedEvents)
        .put("late-blocks", lateBlocks)
        .put("restarts", restarts);
  }
}
