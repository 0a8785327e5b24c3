package org.eegflow.methods;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A setting as the user wrote it, with its line in the pipeline file (0 where there is none). */
public sealed interface Value {
  int line();

  /** A word or number. */
  record Text(String text, int line) implements Value {}

  /** A list. */
  record Items(List<Value> items, int line) implements Value {
    public Items {
      items = List.copyOf(items);
    }
  }

  /** Named values in the order written. */
  record Fields(Map<String, Value> fields, int line) implements Value {
    public Fields {
      fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
    }

    /** The value under a key in any letter case. */
    public Optional<Value> find(String key) {
      return fields.entrySet().stream()
          .filter(entry -> sameWord(entry.getKey(), key))
          .map(Map.Entry::getValue)
          .findFirst();
    }

    public Fields without(String... keys) {
      Map<String, Value> rest = new LinkedHashMap<>(fields);
      for (String key : keys) {
        rest.keySet().removeIf(each -> sameWord(each, key));
      }
      return new Fields(rest, line);
    }
  }

  static Text of(String text) {
    return new Text(text, 0);
  }

  static Items list(List<String> texts) {
    return new Items(texts.stream().<Value>map(Value::of).toList(), 0);
  }

  /** Keys and choices match whatever their case, outer spaces, or use of _ for -. */
  static boolean sameWord(String a, String b) {
    return a.strip().replace('_', '-').equalsIgnoreCase(b.strip().replace('_', '-'));
  }

  /** This value without line numbers, so that layout never changes a stage's id. */
  default State toState() {
    State.Builder state = State.builder();
    if (this instanceof Text text) {
      state.put("text", text.text());
    } else if (this instanceof Items list) {
      state.putStates("items", list.items().stream().map(Value::toState).toList());
    } else if (this instanceof Fields map) {
      state.putTexts("keys", List.copyOf(map.fields().keySet()));
      state.putStates("values", map.fields().values().stream().map(Value::toState).toList());
    }
    return state.build();
  }

  static Value fromState(State state) {
    if (state.has("text")) {
      return of(state.text("text"));
    }
    if (state.has("items")) {
      return new Items(state.states("items").stream().map(Value::fromState).toList(), 0);
    }
    Map<String, Value> fields = new LinkedHashMap<>();
    List<String> keys = state.texts("keys");
    List<State> values = state.states("values");
    for (int i = 0; i < keys.size(); i++) {
      fields.put(keys.get(i), fromState(values.get(i)));
    }
    return new Fields(fields, 0);
  }

  /** This value on one line, in the notation of a pipeline file. */
  default String show() {
    if (this instanceof Items list) {
      return list.items().stream().map(Value::show).collect(Collectors.joining(", ", "[", "]"));
    }
    if (this instanceof Fields map) {
      return map.fields().entrySet().stream()
          .map(entry -> entry.getKey() + ": " + entry.getValue().show())
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return ((Text) this).text();
  }
}
