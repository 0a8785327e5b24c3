package org.eegflow.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A list that is one value; a lone item stands for a list of one. */
record ListSyntax<T>(Syntax<T> item) implements Syntax<List<T>> {
  @Override
  public String expects() {
    return "a list, each " + item.expects();
  }

  @Override
  public List<T> read(Value value) {
    return items(value).stream().map(item::read).toList();
  }

  @Override
  public Value normalize(String name, Value value) {
    return new Value.Items(
        items(value).stream()
            .map(
                each ->
                    item instanceof ScalarSyntax<T> scalar
                        ? scalar.single(name, each)
                        : item.normalize(name, each))
            .toList(),
        value.line());
  }

  @Override
  public List<Value> alternatives(Value value) {
    return combinations(items(value).stream().map(item::alternatives).toList(), value.line())
        .stream()
        .<Value>map(each -> new Value.Items(each, value.line()))
        .toList();
  }

  private static List<Value> items(Value value) {
    return value instanceof Value.Items list ? list.items() : List.of(value);
  }

  /** Every way to take one value from each list, the last list varying fastest. */
  static List<List<Value>> combinations(List<List<Value>> choices, int line) {
    int most = 10_000;
    List<List<Value>> combinations = List.of(List.of());
    for (List<Value> options : choices) {
      if ((long) combinations.size() * options.size() > most) {
        throw new MethodException("the lists make over " + most + " combinations to tune", line);
      }
      List<List<Value>> longer = new ArrayList<>();
      for (List<Value> start : combinations) {
        for (Value option : options) {
          longer.add(Stream.concat(start.stream(), Stream.of(option)).toList());
        }
      }
      combinations = longer;
    }
    return combinations;
  }
}
