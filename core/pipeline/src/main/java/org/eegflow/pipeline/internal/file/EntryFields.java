package org.eegflow.pipeline.internal.file;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.eegflow.methods.Configured;
import org.eegflow.methods.Method;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Methods;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.Value;

/** The keys of one entry, divided between its method and the pipeline. */
final class EntryFields {
  private final Value.Fields fields;

  /** Keys whose lines may all be commented out. */
  private static final List<String> MAY_BE_EMPTY =
      List.of("preprocess", "prepare", "context", "exclude", "reject");

  EntryFields(Value value, String example) {
    if (!(value instanceof Value.Fields given)) {
      throw new MethodException("must hold keys and values, as in " + example, value.line());
    }
    fields =
        given.without(
            MAY_BE_EMPTY.stream()
                .filter(key -> given.find(key).filter(Yaml::isEmpty).isPresent())
                .toArray(String[]::new));
  }

  Value.Fields all() {
    return fields;
  }

  /** Refuses keys that are not among these, and one that comes twice in two spellings. */
  void allowOnly(Collection<String> keys) {
    Set<String> seen = new HashSet<>();
    fields
        .fields()
        .forEach(
            (key, value) -> {
              if (!seen.add(Names.match("key", key, keys, value.line()))) {
                throw new MethodException("'" + key + "' is given twice", value.line());
              }
            });
  }

  /** The type among these choices. */
  String type(Collection<String> choices) {
    Value type =
        fields
            .find(Keys.TYPE)
            .orElseThrow(
                () ->
                    new MethodException(
                        "'type' is missing; " + Names.list(choices), fields.line()));
    return Names.match("type", type.show(), choices, type.line());
  }

  /** The entry that {@code from} names; it may be left out where there is only one. */
  <T> T from(String section, Map<String, T> entries) {
    Value from = fields.find(Keys.FROM).orElse(null);
    if (from == null && entries.size() != 1) {
      throw new MethodException(
          "'from' must name an entry under '" + section + "'; " + Names.list(entries.keySet()),
          fields.line());
    }
    String name =
        from == null
            ? entries.keySet().iterator().next()
            : Names.match(section, from.show(), entries.keySet(), from.line());
    return Objects.requireNonNull(entries.get(name));
  }

  /** A method with its settings, and the values of the pipeline's keys. */
  record Divided<M extends Method>(Configured<M> method, Settings own, Value.Fields ownGiven) {}

  /** Where a plugin's setting has the name of one of the pipeline's keys, the plugin gets it. */
  <M extends Method> Divided<M> divide(Class<M> kind, List<Setting<?>> own) {
    Map<String, M> methods = new TreeMap<>();
    Methods.all(kind).forEach(method -> methods.put(method.name(), method));
    M method = Objects.requireNonNull(methods.get(type(methods.keySet())));
    List<String> methodKeys = Keys.names(method.settings());
    Set<String> keys = new LinkedHashSet<>(methodKeys);
    keys.addAll(List.of(Keys.FROM, Keys.TYPE));
    keys.addAll(Keys.names(own));
    allowOnly(keys);
    Value.Fields settings = fields.without(Keys.FROM, Keys.TYPE);
    Value.Fields ownGiven = settings.without(methodKeys.toArray(String[]::new));
    Value.Fields methodGiven = settings.without(ownGiven.fields().keySet().toArray(String[]::new));
    return new Divided<>(
        new Configured<>(method, Settings.parse(method.settings(), methodGiven)),
        Settings.parse(own, ownGiven),
        ownGiven);
  }
}
