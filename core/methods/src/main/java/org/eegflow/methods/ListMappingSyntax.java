package org.eegflow.methods;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Words mapped to lists of words; one word stands for a list of one. */
record ListMappingSyntax() implements Syntax<Map<String, List<String>>> {
  @Override
  public String expects() {
    return "{text: [text, ...], ...}";
  }

  @Override
  public Map<String, List<String>> read(Value value) {
    Map<String, List<String>> lists = new LinkedHashMap<>();
    ((Value.Fields) value)
        .fields()
        .forEach(
            (key, each) ->
                lists.put(key, ((Value.Items) each).items().stream().map(Value::show).toList()));
    return lists;
  }

  @Override
  public Value normalize(String name, Value value) {
    if (!(value instanceof Value.Fields map)) {
      throw refusal(name, value);
    }
    Map<String, Value> lists = new LinkedHashMap<>();
    map.fields()
        .forEach(
            (key, each) -> {
              List<Value> items = each instanceof Value.Items list ? list.items() : List.of(each);
              lists.put(
                  key.strip(),
                  new Value.Items(
                      items.stream().map(item -> text(name, item)).toList(), each.line()));
            });
    return new Value.Fields(lists, value.line());
  }

  private Value text(String name, Value value) {
    if (value instanceof Value.Text text && !text.text().isBlank()) {
      return new Value.Text(text.text().strip(), value.line());
    }
    throw refusal(name, value);
  }

  private MethodException refusal(String name, Value value) {
    return new MethodException("'" + name + "' must be " + expects(), value.line());
  }

  @Override
  public List<Value> alternatives(Value value) {
    return List.of(value);
  }
}
