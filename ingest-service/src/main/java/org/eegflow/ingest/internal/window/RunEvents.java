package org.eegflow.ingest.internal.window;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eegflow.methods.State;
import org.eegflow.methods.internal.cut.Marker;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.SampleEvent;

/**
 * Holds a run's events until its samples can take them, and drops those of a flood. The allowance
 * is counted in characters and grows with the samples, so that a replay drops the same events.
 */
final class RunEvents {
  private static final long ALLOWANCE = 2_000_000;
  private static final long ALLOWANCE_A_SECOND = 20_000;

  /** What an event counts for beside its text; an attribute counts a tenth of it. */
  private static final int OVERHEAD = 100;

  private final List<Marker> held = new ArrayList<>();
  private long used;
  private long dropped;

  RunEvents() {}

  RunEvents(State saved) {
    saved.states("early").forEach(event -> held.add(Marker.restore(event)));
    if (saved.has("events-used")) {
      used = saved.whole("events-used");
      dropped = saved.whole("events-dropped");
    }
  }

  /** Takes the events of a block that holds so many seconds of samples. */
  void add(SampleBlock block, double seconds) {
    used = Math.max(0, used - (long) (seconds * ALLOWANCE_A_SECOND));
    for (SampleEvent event : block.getEvents()) {
      long size = OVERHEAD + (long) event.getText().length();
      for (Map.Entry<String, String> each : event.getAttributes().entrySet()) {
        size += OVERHEAD / 10 + each.getKey().length() + each.getValue().length();
      }
      if (used + size > ALLOWANCE || !Double.isFinite(event.getOnset() + event.getDuration())) {
        dropped++;
      } else {
        used += size;
        held.add(
            new Marker(
                event.getOnset(), event.getDuration(), event.getText(), event.getAttributes()));
      }
    }
  }

  List<Marker> take() {
    List<Marker> events = List.copyOf(held);
    held.clear();
    return events;
  }

  /** The events that were over the allowance, or whose time was not a number. */
  long dropped() {
    return dropped;
  }

  void save(State.Builder state) {
    state
        .putStates("early", held.stream().map(Marker::save).toList())
        .put("events-used", used)
        .put("events-dropped", dropped);
  }
}
