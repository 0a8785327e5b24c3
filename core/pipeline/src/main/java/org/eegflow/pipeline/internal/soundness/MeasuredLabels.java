package org.eegflow.pipeline.internal.soundness;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells labels that are measurements, such as ages or scores, from numbers that name classes. */
final class MeasuredLabels {
  private static final Pattern NUMBER =
      Pattern.compile("([-+]?\\d*[.,]?\\d+(?:[eE][-+]?\\d{1,2})?)\\s*(?:%|\\p{L}{1,6})?");

  private static final int FEWEST_VALUES = 5;
  private static final int MOST_CLASSES = 12;

  private MeasuredLabels() {}

  /** {@code counts} says how many subjects, recordings or trials have each label. */
  static Optional<String> finding(Map<String, Integer> counts) {
    TreeMap<Double, Integer> values = new TreeMap<>();
    Map<Double, String> spelling = new HashMap<>();
    counts.forEach(
        (label, count) -> {
          Matcher number = NUMBER.matcher(label.strip());
          if (number.matches()) {
            double value = Double.parseDouble(number.group(1).replace(',', '.'));
            values.merge(value, count, Integer::sum);
            spelling.put(value, label);
          }
        });
    // A few labels may be words such as "unknown".
    if (values.size() < Math.max(FEWEST_VALUES, 0.8 * counts.size()) || areClasses(values)) {
      return Optional.empty();
    }
    return Optional.of(
        "The labels look like measurements, not classes: "
            + values.size()
            + " different numbers from "
            + spelling.get(values.firstKey())
            + " to "
            + spelling.get(values.lastKey())
            + ". Each is taken as a class of its own, since eegflow does no regression; group them into a few ranges.");
  }

  private static boolean areClasses(NavigableMap<Double, Integer> values) {
    List<Integer> counts = values.values().stream().sorted().toList();
    int fewest = counts.get(0);
    boolean even = counts.get(counts.size() - 1) <= 1.5 * fewest;
    if (isNumbering(values.keySet(), values.firstKey())) {
      return even || counts.size() <= MOST_CLASSES || fewest >= 5;
    }
    boolean repeated = counts.get(counts.size() / 2) > 2;
    return (even && fewest > 1) || (repeated && counts.size() <= MOST_CLASSES) || fewest >= 5;
  }

  /** Whether they count up from 0 or 1. */
  private static boolean isNumbering(Collection<Double> sorted, double first) {
    return (first == 0 || first == 1)
        && List.copyOf(sorted)
            .equals(IntStream.range(0, sorted.size()).mapToObj(i -> first + i).toList());
  }
}
