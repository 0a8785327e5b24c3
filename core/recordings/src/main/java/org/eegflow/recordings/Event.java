package org.eegflow.recordings;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** Something that happened, in seconds from the first sample, with any further named fields. */
public record Event(double onset, double duration, String text, Map<String, String> attributes) {
  public Event {
    attributes =
        attributes.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(attributes));
  }

  public Event(double onset, double duration, String text) {
    this(onset, duration, text, Map.of());
  }
}
