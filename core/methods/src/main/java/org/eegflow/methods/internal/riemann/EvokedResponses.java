package org.eegflow.methods.internal.riemann;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.internal.linear.Matrices;

/**
 * Learns what a covariance matrix needs to capture event-related potentials: each class's average
 * response, to be stacked above a window, and the xDAWN filters that bring those responses out.
 *
 * <p>Barachant and Congedo, "A plug and play P300 BCI using information geometry", 2014; Rivet et
 * al., "xDAWN algorithm to enhance evoked potentials", 2009.
 */
final class EvokedResponses {
  private EvokedResponses() {}

  /** The averages of all classes as {@code prototypes}. */
  static State prototypes(ChannelBlock block, TrainingSet<float[][]> training) {
    List<double[]> rows = new ArrayList<>();
    List<String> names = new ArrayList<>();
    averages(block, training)
        .forEach(
            (label, average) -> {
              rows.addAll(Arrays.asList(average));
              block.names().forEach(channel -> names.add(label + ":" + channel));
            });
    return State.builder()
        .put("prototypes", rows.toArray(double[][]::new))
        .putTexts("prototype-names", names)
        .build();
  }

  /** Up to {@code count} {@code filters} a class, and each class's average seen through its own. */
  static State xdawn(ChannelBlock block, TrainingSet<float[][]> training, int count) {
    int size = block.indexes().length;
    double[][] background = new double[size][size];
    for (float[][] window : training.items()) {
      Matrices.addScaled(background, 1.0 / training.size(), Oas.covariance(block.centred(window)));
    }
    List<double[]> filters = new ArrayList<>();
    List<double[]> rows = new ArrayList<>();
    List<String> names = new ArrayList<>();
    averages(block, training)
        .forEach(
            (label, average) -> {
              double[][] all = SpatialFilters.of(Matrices.gram(average), background).filters();
              double[][] best = Arrays.copyOf(all, Math.min(count, all.length));
              filters.addAll(Arrays.asList(best));
              rows.addAll(Arrays.asList(Matrices.multiply(best, average)));
              IntStream.rangeClosed(1, best.length)
                  .forEach(i -> names.add(label + ":xdawn" + i + block.band()));
            });
    return State.builder()
        .put("filters", filters.toArray(double[][]::new))
        .putTexts("filter-names", names)
        .put("prototypes", rows.toArray(double[][]::new))
        .putTexts("prototype-names", names.stream().map(name -> "mean:" + name).toList())
        .build();
  }

  private static Map<String, double[][]> averages(
      ChannelBlock block, TrainingSet<float[][]> training) {
    int[] counts = training.counts();
    Map<String, double[][]> averages = new TreeMap<>();
    for (int i = 0; i < training.size(); i++) {
      int label = training.labels()[i];
      double[][] rows = block.centred(training.items().get(i));
      double[][] sum =
          averages.computeIfAbsent(
              training.classes().get(label), key -> new double[rows.length][rows[0].length]);
      Matrices.addScaled(sum, 1.0 / counts[label], rows);
    }
    return averages;
  }
}
