package org.eegflow.recordings.internal.events;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eegflow.recordings.Event;

/** Events that a file lists once for each channel that shows them. */
public final class ChannelEvents {
  public static final String CHANNEL = "channel";

  private ChannelEvents() {}

  /** Events that differ only in their channel become one, which lists the channels. */
  public static List<Event> merged(List<Event> events) {
    List<Event> merged = new ArrayList<>();
    Map<Event, Set<String>> channels = new LinkedHashMap<>();
    for (Event event : events) {
      String channel = event.attributes().get(CHANNEL);
      if (channel == null) {
        merged.add(event);
      } else {
        channels.computeIfAbsent(on(event, ""), key -> new LinkedHashSet<>()).add(channel);
      }
    }
    channels.forEach((event, names) -> merged.add(on(event, String.join(",", names))));
    return merged;
  }

  private static Event on(Event event, String channels) {
    Map<String, String> attributes = new HashMap<>(event.attributes());
    attributes.put(CHANNEL, channels);
    return new Event(event.onset(), event.duration(), event.text(), attributes);
  }
}
