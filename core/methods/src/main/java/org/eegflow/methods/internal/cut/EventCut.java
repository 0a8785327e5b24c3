package org.eegflow.methods.internal.cut;

import java.util.List;
import java.util.Map;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.SignalShape;
import org.jspecify.annotations.Nullable;

/** Windows locked to events, and the stimulus-free windows of Balaji and D'souza. */
public final class EventCut implements CutMethod {
  static final Setting<Map<String, String>> LABELS =
      Setting.mapping(
              "labels",
              "The events that get a window, as {text: label} or a list of texts. By default every event.")
          .optional();
  static final Setting<Double> START =
      Setting.time("start", "Where a window starts, from its event; negative is before.")
          .orElse("0s");
  static final Setting<Double> END =
      Setting.time("end", "Where a window ends, from its event.").orElse("500ms");
  static final Setting<Map<String, String>> WHERE =
      Setting.mapping("where", "Attributes that an event must have, as {name: value}.").optional();
  static final Setting<String> LABEL_FROM =
      Setting.text("label-from", "The attribute whose value is the label.").optional();
  static final Setting<List<String>> FOLLOWED_BY =
      Setting.text(
              "followed-by",
              "Keeps only events that one of these follows, such as a correct response.")
          .list()
          .optional();
  static final Setting<Double> WITHIN =
      Setting.duration("within", "How soon 'followed-by' must come; 1s unless given.").optional();
  static final Setting<String> FREE_LABEL =
      Setting.text(
              "free-label",
              "Adds, under this label, an equally long window that ends at each event, unless an earlier event's window reaches into it.")
          .optional();
  static final Setting<Double> LATE =
      Setting.duration("late", "How long after its samples a live event may arrive.").orElse("5s");

  @Override
  public String name() {
    return "events";
  }

  @Override
  public String summary() {
    return "A window at each chosen event.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(LABELS, START, END, WHERE, LABEL_FROM, FOLLOWED_BY, WITHIN, FREE_LABEL, LATE);
  }

  @Override
  public Cutter open(Settings settings, SignalShape signal, @Nullable String label) {
    if (settings.get(END) <= settings.get(START)) {
      throw new MethodException("'end' must come after 'start'", settings.toValue().line());
    }
    if (settings.find(WITHIN).isPresent() && settings.find(FOLLOWED_BY).isEmpty()) {
      throw new MethodException("'within' needs 'followed-by'", settings.toValue().line());
    }
    return new BadStretchCutter(
        new EventCutter(settings, signal, label), settings.find(LABELS).orElse(Map.of()), true);
  }
}
