package org.eegflow.methods.internal.cut;

import java.util.List;
import org.eegflow.methods.State;

/**
 * Places the windows of one recording. As long as each event is added before the samples after its
 * onset, the windows and their order do not depend on how often {@link #next} is called.
 */
public interface Cutter {
  /** Samples a window, or 0 where that varies. */
  int length();

  /** The windows start at multiples of this many samples from the start of a segment. */
  default int step() {
    return 1;
  }

  void addMarker(Marker marker);

  /**
   * The windows that are now complete.
   *
   * @param from the first sample that is still held
   * @param to the number of samples that the segment has so far
   * @param ended whether the segment is over; the next call is then about a new one
   */
  List<Cut> next(SegmentClock clock, long from, long to, boolean ended);

  /** The first sample that a later window may need. */
  long keepFrom(long to);

  /** Events that got no window; those still waiting count too once the recording has ended. */
  default long missed(boolean recordingEnded) {
    return 0;
  }

  State save();

  void restore(State saved);
}
