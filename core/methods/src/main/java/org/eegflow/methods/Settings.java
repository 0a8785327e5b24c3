package org.eegflow.methods;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Checked values for a list of declared settings. Reading parses text, so read outside loops. */
public final class Settings {
  private final List<Setting<?>> declared;
  private final Value.Fields values;

  private Settings(List<Setting<?>> declared, Value.Fields values) {
    this.declared = declared;
    this.values = values;
  }

  /** Checks what the user wrote and fills in the defaults. */
  public static Settings parse(List<Setting<?>> declared, Value.Fields given) {
    Set<String> seen = new HashSet<>();
    given
        .fields()
        .forEach(
            (key, value) -> {
              Setting<?> setting =
                  declared.stream()
                      .filter(each -> Value.sameWord(each.name(), key))
                      .findFirst()
                      .orElseThrow(() -> unknown(declared, key, value));
              if (!seen.add(setting.name())) {
                throw new MethodException("'" + setting.name() + "' is given twice", value.line());
              }
            });
    Map<String, Value> values = new TreeMap<>();
    for (Setting<?> setting : declared) {
      Optional<Value> value = given.find(setting.name()).or(setting::defaultValue);
      if (value.isPresent()) {
        values.put(setting.name(), setting.syntax().normalize(setting.name(), value.get()));
      } else if (setting.required()) {
        throw new MethodException(
            "'" + setting.name() + "' is missing; it must be " + setting.expects(), given.line());
      }
    }
    return new Settings(List.copyOf(declared), new Value.Fields(values, given.line()));
  }

  /** Settings from alternating keys and values, as a user would write them. */
  public static Settings of(Method method, String... keysAndValues) {
    Map<String, Value> fields = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      fields.put(keysAndValues[i], Value.of(keysAndValues[i + 1]));
    }
    return parse(method.settings(), new Value.Fields(fields, 0));
  }

  private static MethodException unknown(List<Setting<?>> declared, String key, Value value) {
    String choices = declared.stream().map(Setting::name).collect(Collectors.joining(", "));
    return new MethodException(
        "unknown key '"
            + key
            + "'; "
            + (choices.isEmpty() ? "this method has no settings" : "choose from: " + choices),
        value.line());
  }

  public <T> T get(Setting<T> setting) {
    return find(setting)
        .orElseThrow(
            () -> new MethodException("'" + setting.name() + "' is missing", values.line()));
  }

  public <T> Optional<T> find(Setting<T> setting) {
    return Optional.ofNullable(values.fields().get(setting.name())).map(setting.syntax()::read);
  }

  /** One set of single values for each combination of listed values; one where none is listed. */
  public List<Settings> candidates() {
    List<Setting<?>> given =
        declared.stream().filter(each -> values.fields().containsKey(each.name())).toList();
    List<List<Value>> choices =
        given.stream()
            .map(each -> each.syntax().alternatives(values.find(each.name()).orElseThrow()))
            .toList();
    List<Settings> candidates = new ArrayList<>();
    for (List<Value> combination : ListSyntax.combinations(choices, values.line())) {
      Map<String, Value> fields = new TreeMap<>();
      for (int i = 0; i < given.size(); i++) {
        fields.put(given.get(i).name(), combination.get(i));
      }
      candidates.add(new Settings(declared, new Value.Fields(fields, values.line())));
    }
    return candidates;
  }

  /** Every value, defaults included, by name and in one spelling. */
  public Value.Fields toValue() {
    return values;
  }
}
