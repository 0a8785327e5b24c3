package org.eegflow.pipeline.internal.episode;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.eegflow.methods.State;
import org.jspecify.annotations.Nullable;

/** The trackers of one recording, by what each follows. Idle ones are not kept. */
final class EpisodeTrackers {
  private final double lasting;
  private final double merge;
  private final Map<String, EpisodeTracker> active = new TreeMap<>();

  EpisodeTrackers(double lasting, double merge, @Nullable State saved) {
    this.lasting = lasting;
    this.merge = merge;
    if (saved != null) {
      List<String> keys = saved.texts("keys");
      List<State> states = saved.states("trackers");
      for (int i = 0; i < keys.size(); i++) {
        active.put(keys.get(i), new EpisodeTracker(lasting, merge, states.get(i)));
      }
    }
  }

  void next(
      String key,
      EpisodeSpan stretch,
      EpisodeTracker.Level level,
      Consumer<EpisodeChange> changes) {
    if (level == EpisodeTracker.Level.HIGH || active.containsKey(key)) {
      EpisodeTracker tracker =
          active.computeIfAbsent(key, absent -> new EpisodeTracker(lasting, merge, null));
      tracker.next(stretch, level, changes);
      if (tracker.isIdle()) {
        active.remove(key);
      }
    }
  }

  void finish(Consumer<EpisodeChange> changes) {
    active.values().forEach(tracker -> tracker.finish(changes));
    active.clear();
  }

  boolean isIdle() {
    return active.isEmpty();
  }

  State save() {
    return State.builder()
        .putTexts("keys", List.copyOf(active.keySet()))
        .putStates("trackers", active.values().stream().map(EpisodeTracker::save).toList())
        .build();
  }
}
