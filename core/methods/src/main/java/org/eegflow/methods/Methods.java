package org.eegflow.methods;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Finds the methods on the class path, plugins included. */
public final class Methods {
  private static final ClassValue<List<Method>> FOUND =
      new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> kind) {
          Map<String, Method> byName = new TreeMap<>();
          for (Method method :
              ServiceLoader.load(kind.asSubclass(Method.class), Methods.class.getClassLoader())) {
            Method other = byName.put(method.name(), method);
            if (other != null) {
              throw new MethodException(
                  "two methods are named '"
                      + method.name()
                      + "': "
                      + other.getClass().getName()
                      + " and "
                      + method.getClass().getName());
            }
          }
          return List.copyOf(byName.values());
        }
      };

  private Methods() {}

  /** All methods of one kind, by name. */
  public static <M extends Method> List<M> all(Class<M> kind) {
    return FOUND.get(kind).stream().map(kind::cast).toList();
  }

  /** Reads {@code {type: name, key: value, ...}}, or a bare name for the defaults. */
  public static <M extends Method> Configured<M> configure(Class<M> kind, Value value) {
    List<M> methods = all(kind);
    String choices = methods.stream().map(Method::name).collect(Collectors.joining(", "));
    Value.Fields fields =
        value instanceof Value.Fields given
            ? given
            : new Value.Fields(Map.of("type", value), value.line());
    if (!(fields.find("type").orElse(null) instanceof Value.Text type)) {
      throw new MethodException("'type' must name one of: " + choices, value.line());
    }
    for (M method : methods) {
      if (Value.sameWord(method.name(), type.text())) {
        return new Configured<>(method, Settings.parse(method.settings(), fields.without("type")));
      }
    }
    throw new MethodException(
        "unknown type '" + type.text() + "'; choose from: " + choices, type.line());
  }
}
