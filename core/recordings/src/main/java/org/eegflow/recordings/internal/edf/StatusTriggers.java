package org.eegflow.recordings.internal.edf;

import java.util.ArrayList;
import java.util.List;
import org.eegflow.recordings.Chunk;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.SampleReader;
import org.eegflow.recordings.Segment;
import org.eegflow.recordings.internal.Limits;

/** Finds the triggers in a BioSemi Status channel: its low 16 bits. The rest are system flags. */
final class StatusTriggers {
  private static final int TRIGGER_BITS = 0xffff;

  private StatusTriggers() {}

  /**
   * An event at each change to a code other than 0. The code at the first sample is not an event.
   */
  static List<Event> read(
      SampleReader status, double rate, List<Segment> segments, List<String> warnings) {
    List<Event> events = new ArrayList<>();
    int previous = -1;
    int segment = 0;
    long index = 0;
    for (Chunk chunk = status.next(); chunk != null; chunk = status.next()) {
      if (chunk.segment() != segment) {
        segment = chunk.segment();
        index = 0;
      }
      for (float value : chunk.samples()[0]) {
        int code = (int) value & TRIGGER_BITS;
        if (code != previous && code != 0 && previous >= 0) {
          double onset = segments.get(segment).start() + index / rate;
          events.add(new Event(onset, 0, Integer.toString(code)));
        }
        previous = code;
        index++;
      }
      if (events.size() > Limits.EVENTS) {
        warnings.add("Status changes over " + Limits.EVENTS + " times, so it gives no events");
        return List.of();
      }
    }
    return events;
  }
}
