package org.eegflow.ingest.internal.window;

import java.util.List;

/**
 * How far a run has been cut.
 *
 * @param sample the index after its last sample
 * @param window the number of its next window
 * @param segment the number of its next segment
 */
record RunPosition(long sample, long window, int segment, boolean ended) {
  static RunPosition of(List<Long> numbers) {
    return new RunPosition(
        numbers.get(0), numbers.get(1), numbers.get(2).intValue(), numbers.get(3) == 1);
  }

  List<Long> numbers() {
    return List.of(sample, window, (long) segment, ended ? 1L : 0L);
  }

  boolean isAheadOf(RunPosition other) {
    return sample > other.sample || window > other.window || (ended && !other.ended);
  }
}
