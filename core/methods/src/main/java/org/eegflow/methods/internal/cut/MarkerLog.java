package org.eegflow.methods.internal.cut;

import java.util.ArrayList;
import java.util.List;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.State;

/** The events that may still matter, by onset, each once. */
final class MarkerLog {
  /** Bounds memory use if events arrive long before their samples. */
  private static final int MOST = 100_000;

  private final List<Marker> markers = new ArrayList<>();

  /** False for a repeated event. */
  boolean add(Marker marker) {
    int at = markers.size();
    while (at > 0 && markers.get(at - 1).onset() > marker.onset()) {
      at--;
    }
    for (int i = at - 1; i >= 0 && markers.get(i).onset() == marker.onset(); i--) {
      if (markers.get(i).equals(marker)) {
        return false;
      }
    }
    if (markers.size() >= MOST) {
      throw new MethodException("more than " + MOST + " events are waiting for their samples");
    }
    markers.add(at, marker);
    return true;
  }

  /** The live list: removing from it forgets an event. */
  List<Marker> all() {
    return markers;
  }

  List<State> save() {
    return markers.stream().map(Marker::save).toList();
  }

  void restore(List<State> saved) {
    saved.forEach(each -> markers.add(Marker.restore(each)));
  }
}
