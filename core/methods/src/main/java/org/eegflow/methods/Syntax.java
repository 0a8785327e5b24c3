package org.eegflow.methods;

import java.util.List;

/** How one kind of setting is written. */
interface Syntax<T> {
  /** What is accepted, as in "a number above 0". */
  String expects();

  /** Reads a value that {@link #normalize} returned and that lists no alternatives. */
  T read(Value value);

  /** Checks a value and gives it one spelling, nested defaults filled in. */
  Value normalize(String name, Value value);

  /** The single values that a normalized value lists for tuning. */
  List<Value> alternatives(Value value);
}
