package org.eegflow.pipeline.internal.file;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegflow.methods.Value;

/** Tells apart settings that have one structure and differ in some values. */
final class SettingDifferences {
  private SettingDifferences() {}

  /** For each, the values that not all share, as in {@code c: 10, kernel: rbf}. */
  static List<String> among(List<Value> settings) {
    List<List<String>> leaves = settings.stream().map(each -> leaves("", each).toList()).toList();
    int[] differing =
        IntStream.range(0, leaves.get(0).size())
            .filter(
                i -> leaves.stream().anyMatch(each -> !each.get(i).equals(leaves.get(0).get(i))))
            .toArray();
    return leaves.stream()
        .map(each -> Arrays.stream(differing).mapToObj(each::get).collect(Collectors.joining(", ")))
        .toList();
  }

  private static Stream<String> leaves(String key, Value value) {
    if (value instanceof Value.Fields map) {
      return map.fields().entrySet().stream()
          .flatMap(each -> leaves(each.getKey(), each.getValue()));
    }
    return value instanceof Value.Items list
        ? list.items().stream().flatMap(each -> leaves(key, each))
        : Stream.of(key + ": " + value.show());
  }
}
