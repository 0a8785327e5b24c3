package org.eegflow.pipeline.internal.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.eegflow.methods.TrainingSet;
import org.eegflow.pipeline.internal.file.FeatureRecipe;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.eegflow.recordings.DatasetEntry;

/**
 * The labelled windows that a classifier entry trains and tests on, numbered in recording order. An
 * entry may read several window stages; their windows for the same part of a trial get one number,
 * and are called a unit in this package and in evaluation.
 */
public final class LabelledWindows {
  private final WindowedDataset windowed;
  private final List<String> classes;
  private final Set<String> classesLeftOut;
  private final List<Unit> units;
  private final Map<String, int[]> rows = new HashMap<>();

  /**
   * One labelled example: the matching windows of all window stages.
   *
   * @param start the earliest start of its windows
   * @param end the latest end
   */
  public record Unit(int recording, int label, double start, double end, WindowInfo info) {
    Unit span(Unit other) {
      return new Unit(
          recording, label, Math.min(start, other.start), Math.max(end, other.end), info);
    }
  }

  private record Key(int recording, long trial, int label, int ordinal) {}

  public LabelledWindows(WindowedDataset windowed, List<String> windows, List<String> classes) {
    this(
        windowed,
        windows,
        classes,
        info -> info.label() == null ? -1 : classes.indexOf(info.label()));
  }

  /** {@code labels} gives a window's class, or -1 to leave it out. */
  LabelledWindows(
      WindowedDataset windowed,
      List<String> windows,
      List<String> classes,
      ToIntFunction<WindowInfo> labels) {
    this.windowed = windowed;
    this.classes = classes;
    classesLeftOut = new TreeSet<>(windowed.labels());
    classes.forEach(classesLeftOut::remove);
    Map<Key, Unit> found = new LinkedHashMap<>();
    Map<String, Map<Key, Integer>> rowsByKey = new HashMap<>();
    for (String name : windows) {
      WindowTable table = windowed.table(name);
      Map<Key, Integer> counts = new HashMap<>();
      Map<Key, Integer> own = new HashMap<>();
      for (int i = 0; i < table.size(); i++) {
        int recording = table.row(i).recording();
        WindowInfo info = table.row(i).info();
        int label = labels.applyAsInt(info);
        if (label >= 0) {
          int ordinal = counts.merge(new Key(recording, info.trial(), label, 0), 1, Integer::sum);
          Key key = new Key(recording, info.trial(), label, ordinal);
          found.merge(key, new Unit(recording, label, info.start(), info.end(), info), Unit::span);
          own.put(key, i);
        }
      }
      rowsByKey.put(name, own);
    }
    Comparator<Unit> order =
        Comparator.comparingInt(Unit::recording).thenComparingDouble(Unit::start);
    List<Map.Entry<Key, Unit>> sorted =
        found.entrySet().stream().sorted(Map.Entry.comparingByValue(order)).toList();
    units = sorted.stream().map(Map.Entry::getValue).toList();
    rowsByKey.forEach(
        (name, own) ->
            rows.put(
                name,
                sorted.stream().mapToInt(each -> own.getOrDefault(each.getKey(), -1)).toArray()));
  }

  public List<String> classes() {
    return classes;
  }

  /** The dataset's other classes. */
  Set<String> classesLeftOut() {
    return classesLeftOut;
  }

  public int[] all() {
    return IntStream.range(0, units.size()).toArray();
  }

  public Unit unit(int unit) {
    return units.get(unit);
  }

  public DatasetEntry recording(int unit) {
    return windowed.recordings().get(unit(unit).recording());
  }

  public int[] labels(int[] among) {
    return Arrays.stream(among).map(unit -> unit(unit).label()).toArray();
  }

  /** The units of each named subject, by name. */
  public Map<String, int[]> bySubject(int[] among) {
    Map<String, IntStream.Builder> builders = new HashMap<>();
    for (int unit : among) {
      String subject = recording(unit).subject();
      if (subject != null) {
        builders.computeIfAbsent(subject, name -> IntStream.builder()).add(unit);
      }
    }
    Map<String, int[]> bySubject = new TreeMap<>();
    builders.forEach((subject, builder) -> bySubject.put(subject, builder.build().toArray()));
    return bySubject;
  }

  public int countClasses(int[] among) {
    return (int) Arrays.stream(labels(among)).distinct().count();
  }

  /** Seeded, stratified folds of units that never divide a group. */
  public List<TrainingSet.Fold> folds(int[] among, int[] groups, int count, long seed) {
    List<Integer> items = Arrays.stream(among).boxed().toList();
    return new TrainingSet<>(items, labels(among), groups, classes, seed)
        .folds(count).stream()
            .map(fold -> new TrainingSet.Fold(pick(among, fold.train()), pick(among, fold.test())))
            .toList();
  }

  static int[] pick(int[] values, int[] indexes) {
    return Arrays.stream(indexes).map(i -> values[i]).toArray();
  }

  WindowTable table(FeatureRecipe recipe) {
    return windowed.table(recipe.windows().name());
  }

  /** Each unit's row in the recipe's table, or -1 where that stage has no window for it. */
  int[] rows(FeatureRecipe recipe, int[] among) {
    return pick(Objects.requireNonNull(rows.get(recipe.windows().name())), among);
  }
}
