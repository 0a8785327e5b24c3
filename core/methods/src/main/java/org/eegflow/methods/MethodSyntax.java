package org.eegflow.methods;

import java.util.List;

/** A method inside another's settings. */
record MethodSyntax<M extends Method>(Class<M> kind, String expects)
    implements Syntax<Configured<M>> {
  @Override
  public Configured<M> read(Value value) {
    return Methods.configure(kind, value);
  }

  @Override
  public Value normalize(String name, Value value) {
    return read(value).toValue();
  }

  @Override
  public List<Value> alternatives(Value value) {
    return read(value).candidates().stream().<Value>map(Configured::toValue).toList();
  }
}
