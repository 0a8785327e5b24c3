package org.eegflow.pipeline.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.TrainingSet;
import org.eegflow.pipeline.internal.file.FeatureRecipe;
import org.eegflow.pipeline.internal.model.FeatureVector;
import org.eegflow.pipeline.internal.window.Window;
import org.eegflow.pipeline.internal.window.WindowInfo;

/**
 * The units that may be learned from. Every method gets its data through {@link #set}, so no other
 * window can reach a fit.
 *
 * @param grouping what inner folds keep together, if it can divide the units
 */
record Training(Frame frame, int[] units, Grouping grouping, int[] groups, long seed) {
  static Training of(Frame frame, int[] units, Grouping wanted, long seed) {
    Grouping grouping = wanted.orLooser(frame, units);
    return new Training(frame, units, grouping, grouping.numbers(frame, units), seed);
  }

  Training part(int[] some) {
    return of(frame, some, grouping, seed);
  }

  /** The rows of the recipe's table that train. */
  int[] rows(FeatureRecipe recipe) {
    return Arrays.stream(frame.rows(recipe, units)).filter(row -> row >= 0).toArray();
  }

  TrainingSet<float[][]> windows(FeatureRecipe recipe, Layer layer) {
    return set(recipe, layer::at, Window::info, Window::samples);
  }

  TrainingSet<float[]> vectors(FeatureRecipe recipe, Features features) {
    return set(recipe, features::at, FeatureVector::info, FeatureVector::values);
  }

  /** Windows with a problem are left out. */
  private <W, T> TrainingSet<T> set(
      FeatureRecipe recipe,
      Function<int[], List<W>> source,
      Function<W, WindowInfo> info,
      Function<W, T> item) {
    int[] rows = frame.rows(recipe, units);
    int[] present = IntStream.range(0, rows.length).filter(i -> rows[i] >= 0).toArray();
    List<W> all = source.apply(Frame.pick(rows, present));
    int[] usable =
        IntStream.range(0, all.size())
            .filter(i -> info.apply(all.get(i)).problem() == null)
            .toArray();
    int[] kept = Frame.pick(present, usable);
    int[] labels = frame.labels(Frame.pick(units, kept));
    if (Arrays.stream(labels).distinct().count() < Math.min(2, frame.classes().size())) {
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
                      + frame.classes().get(labels[0])
                      + "'")
              + problem);
    }
    return new TrainingSet<>(
        Arrays.stream(usable).mapToObj(all::get).map(item).toList(),
        labels,
        Frame.pick(groups, kept),
        frame.classes(),
        seed);
  }
}
