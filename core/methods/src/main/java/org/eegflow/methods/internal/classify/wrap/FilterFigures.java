package org.eegflow.methods.internal.classify.wrap;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegflow.methods.Figure;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.classify.Scaler;
import org.eegflow.methods.internal.linear.Matrices;

/** Pictures of what the training filter dropped. */
final class FilterFigures {
  private static final int MOST_POINTS = 2000;
  private static final int POWER_ROUNDS = 30;

  private FilterFigures() {}

  static Figure counts(TrainingFilter filter, TrainingSet<float[]> training) {
    int[] all = training.counts();
    int[] kept = training.subset(filter.kept()).counts();
    int[] misplaced = training.subset(filter.misplaced()).counts();
    int[] surplus = new int[all.length];
    Arrays.setAll(surplus, c -> all[c] - kept[c] - misplaced[c]);
    return new Figure(
        Figure.Kind.BARS,
        "Training windows that the filter kept and dropped",
        "class",
        "windows",
        List.of("kept", "dropped as misplaced", "dropped for balance"),
        training.classes(),
        Stream.of(kept, misplaced, surplus)
            .map(counts -> Arrays.stream(counts).asDoubleStream().toArray())
            .toArray(double[][]::new));
  }

  /** The standardized vectors on their first two principal components, thinned if many. */
  static Figure scatter(TrainingFilter filter, TrainingSet<float[]> training) {
    Scaler scaler = Scaler.standardizing(training.items());
    int stride = (training.size() + MOST_POINTS - 1) / MOST_POINTS;
    int[] shown = IntStream.range(0, training.size()).filter(i -> i % stride == 0).toArray();
    double[][] vectors =
        training.subset(shown).items().stream().map(scaler::applyExactly).toArray(double[][]::new);
    double[] x = takeComponent(vectors);
    double[] y = takeComponent(vectors);
    Map<String, DoubleStream.Builder> series = new TreeMap<>();
    for (int i = 0; i < shown.length; i++) {
      String name = training.classes().get(training.labels()[shown[i]]);
      boolean misplaced = Arrays.binarySearch(filter.misplaced(), shown[i]) >= 0;
      series
          .computeIfAbsent(misplaced ? name + ", dropped" : name, key -> DoubleStream.builder())
          .add(x[i])
          .add(y[i]);
    }
    return new Figure(
        Figure.Kind.POINTS,
        "Training windows that k-means misplaced",
        "first principal component",
        "second principal component",
        List.copyOf(series.keySet()),
        List.of(),
        series.values().stream().map(points -> points.build().toArray()).toArray(double[][]::new));
  }

  /** Each vector's place along the direction of most variance, which is then removed from it. */
  private static double[] takeComponent(double[][] vectors) {
    double[] direction = new Random(0).doubles(vectors[0].length).toArray();
    for (int round = 0; round < POWER_ROUNDS; round++) {
      double[] image = new double[direction.length];
      for (double[] vector : vectors) {
        Matrices.addScaled(image, Matrices.dot(vector, direction), vector);
      }
      double length = Math.sqrt(Matrices.dot(image, image));
      direction = Arrays.stream(image).map(value -> length > 0 ? value / length : 0).toArray();
    }
    double[] places = new double[vectors.length];
    for (int i = 0; i < vectors.length; i++) {
      places[i] = Matrices.dot(vectors[i], direction);
      Matrices.addScaled(vectors[i], -places[i], direction);
    }
    return places;
  }
}
