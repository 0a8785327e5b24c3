package org.eegflow.methods.internal.classify;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegflow.methods.ClassifierMethod;
import org.eegflow.methods.Configured;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Methods;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.Value;

/** The two settings that make some classes count for more, and the weights that follow. */
public final class ClassWeights {
  private static final Setting<Boolean> BALANCE =
      Setting.flag("balance", "Let every class count the same, however few windows it has.");
  private static final Setting<Map<String, String>> WEIGHTS =
      Setting.mapping(
              "class-weights", "A factor for each class named, as {seizure: 5}; others have 1.")
          .optional();
  private static final double LEAST = 1e-6;
  private static final double MOST = 1e6;

  private ClassWeights() {}

  /** A method's own settings, followed by these two. */
  public static List<Setting<?>> after(Setting<?>... own) {
    return declare("false", own);
  }

  /** The same for a method that balances the classes unless told otherwise. */
  public static List<Setting<?>> balancedAfter(Setting<?>... own) {
    return declare("true", own);
  }

  private static List<Setting<?>> declare(String balance, Setting<?>[] own) {
    return Stream.concat(Arrays.stream(own), Stream.of(BALANCE.orElse(balance), WEIGHTS)).toList();
  }

  /**
   * The same classifier with no weights for these classes, at any depth. A fit on some of a
   * dataset's classes would otherwise reject the names of the others as typos.
   */
  public static Configured<ClassifierMethod> without(
      Configured<ClassifierMethod> classifier, Set<String> classes) {
    return classes.isEmpty()
        ? classifier
        : Methods.configure(ClassifierMethod.class, without(classifier.toValue(), classes));
  }

  private static Value without(Value value, Set<String> classes) {
    if (value instanceof Value.Items list) {
      return new Value.Items(
          list.items().stream().map(item -> without(item, classes)).toList(), list.line());
    }
    if (!(value instanceof Value.Fields given)) {
      return value;
    }
    Map<String, Value> fields = new LinkedHashMap<>(given.fields());
    fields.replaceAll((key, each) -> without(each, classes));
    if (fields.get(WEIGHTS.name()) instanceof Value.Fields weights) {
      Map<String, Value> kept = new LinkedHashMap<>(weights.fields());
      kept.keySet().removeAll(classes);
      fields.put(WEIGHTS.name(), new Value.Fields(kept, weights.line()));
    }
    return new Value.Fields(fields, given.line());
  }

  /** The weight of one vector of each class, scaled so that the mean over all vectors is 1. */
  static double[] of(Settings settings, TrainingSet<?> training) {
    int[] counts = training.counts();
    boolean balance = settings.find(BALANCE).orElse(false);
    double[] weights = new double[counts.length];
    Arrays.setAll(weights, c -> balance ? 1.0 / Math.max(1, counts[c]) : 1);
    int line = settings.toValue().line();
    settings
        .find(WEIGHTS)
        .orElse(Map.of())
        .forEach(
            (name, text) ->
                weights[index(name, training.classes(), line)] *= factor(name, text, line));
    double total = IntStream.range(0, counts.length).mapToDouble(c -> weights[c] * counts[c]).sum();
    return Arrays.stream(weights).map(weight -> weight * training.size() / total).toArray();
  }

  private static int index(String name, List<String> classes, int line) {
    if (!classes.contains(name)) {
      throw new MethodException(
          "'class-weights' names '"
              + name
              + "', but the classes are: "
              + String.join(", ", classes),
          line);
    }
    return classes.indexOf(name);
  }

  private static double factor(String name, String text, int line) {
    Setting<Double> factor = Setting.number(name, "", LEAST, MOST);
    try {
      Value.Fields given = new Value.Fields(Map.of(name, Value.of(text)), line);
      return Settings.parse(List.of(factor), given).get(factor);
    } catch (MethodException e) {
      throw new MethodException("'class-weights': " + e.getMessage(), line);
    }
  }
}
