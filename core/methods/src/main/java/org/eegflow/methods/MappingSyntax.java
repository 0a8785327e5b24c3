package org.eegflow.methods;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Words mapped to words, such as event texts to labels; a plain list maps each to itself. */
record MappingSyntax() implements Syntax<Map<String, String>> {
  @Override
  public String expects() {
    return "a list of texts, or {text: text, ...}";
  }

  @Override
  public Map<String, String> read(Value value) {
    Map<String, String> pairs = new LinkedHashMap<>();
    ((Value.Fields) value).fields().forEach((key, each) -> pairs.put(key, each.show()));
    return pairs;
  }

  @Override
  public Value normalize(String name, Value value) {
    Map<String, Value> pairs = new LinkedHashMap<>();
    if (value instanceof Value.Fields map) {
      map.fields().forEach((key, each) -> pairs.put(key.strip(), text(name, each)));
    } else {
      for (Value each : value instanceof Value.Items list ? list.items() : List.of(value)) {
        pairs.put(text(name, each).show(), text(name, each));
      }
    }
    return new Value.Fields(pairs, value.line());
  }

  private Value text(String name, Value value) {
    if (value instanceof Value.Text text && !text.text().isBlank()) {
      return new Value.Text(text.text().strip(), value.line());
    }
    throw new MethodException("'" + name + "' must be " + expects(), value.line());
  }

  @Override
  public List<Value> alternatives(Value value) {
    return List.of(value);
  }
}
