package org.eegflow.methods.internal.features;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.FeatureLayout.Feature;
import org.eegflow.methods.Figure;
import org.eegflow.methods.TrainingSet;

/** Pictures of each class's mean feature vector. Classes without a window are left out. */
public final class ClassMeans {
  private final FeatureLayout layout;
  private final Map<String, double[]> means = new LinkedHashMap<>();

  public ClassMeans(FeatureLayout layout, TrainingSet<float[]> features) {
    this.layout = layout;
    int[] counts = features.counts();
    double[][] sums = new double[counts.length][layout.size()];
    for (int i = 0; i < features.size(); i++) {
      int label = features.labels()[i];
      float[] vector = features.items().get(i);
      for (int j = 0; j < vector.length; j++) {
        sums[label][j] += (double) vector[j] / counts[label];
      }
    }
    for (int label = 0; label < counts.length; label++) {
      if (counts[label] > 0) {
        means.put(features.classes().get(label), sums[label]);
      }
    }
  }

  /**
   * A row a class. Features that get one column name are averaged; an empty name leaves one out.
   */
  public Figure figure(
      Figure.Kind kind,
      String title,
      String columnAxis,
      String valueAxis,
      Function<Feature, String> column) {
    Map<String, List<Integer>> members = new LinkedHashMap<>();
    for (int j = 0; j < layout.size(); j++) {
      members
          .computeIfAbsent(column.apply(layout.features().get(j)), name -> new ArrayList<>())
          .add(j);
    }
    members.remove("");
    double[][] values =
        means.values().stream()
            .map(
                mean ->
                    members.values().stream()
                        .mapToDouble(
                            indexes ->
                                indexes.stream().mapToDouble(j -> mean[j]).average().orElseThrow())
                        .toArray())
            .toArray(double[][]::new);
    return new Figure(
        kind,
        title,
        columnAxis,
        valueAxis,
        List.copyOf(means.keySet()),
        List.copyOf(members.keySet()),
        values);
  }
}
