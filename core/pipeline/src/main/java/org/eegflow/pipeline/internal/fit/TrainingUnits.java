package org.eegflow.pipeline.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.profile.SignalProfile;
import org.eegflow.methods.internal.profile.SignalStatistics;
import org.eegflow.pipeline.internal.file.FeatureRecipe;
import org.eegflow.pipeline.internal.model.FeatureVector;
import org.eegflow.pipeline.internal.window.Window;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.eegflow.recordings.DatasetEntry;

/**
 * The units that may be learned from. Every method gets its data through {@link #set}, so no other
 * window can reach a fit.
 *
 * @param grouping what inner folds keep together, if it can divide the units
 */
record TrainingUnits(
    LabelledWindows labelled, int[] units, Grouping grouping, int[] groups, long seed) {
  static TrainingUnits of(LabelledWindows labelled, int[] units, Grouping wanted, long seed) {
    Grouping grouping = wanted.orLooser(labelled, units);
    return new TrainingUnits(labelled, units, grouping, grouping.numbers(labelled, units), seed);
  }

  TrainingUnits part(int[] some) {
    return of(labelled, some, grouping, seed);
  }

  /** The rows of the recipe's table that train. */
  int[] rows(FeatureRecipe recipe) {
    return Arrays.stream(labelled.rows(recipe, units)).filter(row -> row >= 0).toArray();
  }

  TrainingSet<float[][]> windows(FeatureRecipe recipe, PreparedWindows prepared) {
    return set(recipe, prepared::at, Window::info, Window::samples);
  }

  TrainingSet<float[]> vectors(FeatureRecipe recipe, FeatureTable features) {
    return set(recipe, features::at, FeatureVector::info, FeatureVector::values);
  }

  /** What the signal of the usable windows was like; empty if none was measured. */
  Optional<SignalProfile> profile(FeatureRecipe recipe) {
    WindowTable table = labelled.table(recipe);
    int[] rows = labelled.rows(recipe, units);
    Map<Integer, List<SignalStatistics>> byClass = new TreeMap<>();
    Set<String> sources = new HashSet<>();
    for (int i = 0; i < units.length; i++) {
      WindowInfo info = rows[i] < 0 ? null : table.row(rows[i]).info();
      if (info != null && info.problem() == null && info.statistics() != null) {
        byClass
            .computeIfAbsent(labelled.unit(units[i]).label(), label -> new ArrayList<>())
            .add(info.statistics());
        DatasetEntry recording = labelled.recording(units[i]);
        sources.add(Objects.requireNonNullElse(recording.subject(), recording.name()));
      }
    }
    return byClass.isEmpty()
        ? Optional.empty()
        : Optional.of(
            SignalProfile.fit(byClass.values(), sources.size(), table.stage().windows().removed()));
  }

  /** Windows with a problem are left out. */
  private <W, T> TrainingSet<T> set(
      FeatureRecipe recipe,
      Function<int[], List<W>> source,
      Function<W, WindowInfo> info,
      Function<W, T> item) {
    int[] rows = labelled.rows(recipe, units);
    int[] present = IntStream.range(0, rows.length).filter(i -> rows[i] >= 0).toArray();
    List<W> all = source.apply(LabelledWindows.pick(rows, present));
    int[] usable =
        IntStream.range(0, all.size())
            .filter(i -> info.apply(all.get(i)).problem() == null)
            .toArray();
    int[] kept = LabelledWindows.pick(present, usable);
    int[] labels = labelled.labels(LabelledWindows.pick(units, kept));
    if (Arrays.stream(labels).distinct().count() < Math.min(2, labelled.classes().size())) {
      String problem =
          all.stream()
              .map(info)
              .map(WindowInfo::problem)
              .filter(Objects::nonNull)
              .findFirst()
              .map(
                  each ->
                      " (" + (all.size() - usable.length) + " unusable, the first: " + each + ")")
              .orElse("");
      throw new MethodException(
          (labels.length == 0
                  ? "there is no training window"
                  : "all training windows are of one class, '"
                      + labelled.classes().get(labels[0])
                      + "'")
              + problem);
    }
    return new TrainingSet<>(
        Arrays.stream(usable).mapToObj(all::get).map(item).toList(),
        labels,
        LabelledWindows.pick(groups, kept),
        labelled.classes(),
        seed);
  }
}
