package org.eegflow.methods;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A method with its checked settings. */
public record Configured<M extends Method>(M method, Settings settings) {
  /** The type and every setting, defaults included; {@link Methods#configure} reads it back. */
  public Value.Fields toValue() {
    Map<String, Value> fields = new LinkedHashMap<>();
    fields.put("type", Value.of(method.name()));
    fields.putAll(settings.toValue().fields());
    return new Value.Fields(fields, settings.toValue().line());
  }

  /** One configuration for each combination of listed values. */
  public List<Configured<M>> candidates() {
    return settings.candidates().stream().map(each -> new Configured<>(method, each)).toList();
  }
}
