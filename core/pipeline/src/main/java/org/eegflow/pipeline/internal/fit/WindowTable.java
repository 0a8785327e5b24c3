package org.eegflow.pipeline.internal.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegflow.methods.WindowShape;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.pipeline.internal.window.Window;

/**
 * A dataset as one window stage cuts it, recording after recording, with all that can be derived
 * from its windows without fitting. Folds share it, so nothing fitted may be kept here.
 */
final class WindowTable {
  private final Stage stage;
  private final WindowShape shape;
  private final List<Row> rows;
  private final List<Window> probes;
  private final Map<Integer, List<Integer>> byRecording;
  private final Map<String, Layer> layers = new ConcurrentHashMap<>();
  private final Map<String, Features> features = new ConcurrentHashMap<>();

  WindowTable(Stage stage, WindowShape shape, List<Row> rows, List<Window> probes) {
    this.stage = stage;
    this.shape = shape;
    this.rows = rows;
    this.probes = probes;
    this.byRecording =
        IntStream.range(0, rows.size())
            .boxed()
            .collect(Collectors.groupingBy(i -> rows.get(i).recording()));
  }

  Stage stage() {
    return stage;
  }

  int size() {
    return rows.size();
  }

  Row row(int index) {
    return rows.get(index);
  }

  int[] rowsOf(int recording) {
    return byRecording.getOrDefault(recording, List.of()).stream()
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** A few usable windows that keep their samples, for timing. */
  List<Window> probes() {
    return probes;
  }

  /** Layers whose steps learn nothing, by key. */
  Map<String, Layer> unfittedLayers() {
    return layers;
  }

  /** Features that learn nothing, by key. */
  Map<String, Features> unfittedFeatures() {
    return features;
  }

  WindowShape shape() {
    return shape;
  }

  /** For whole recordings, the shape of these rows if more than half are of one length. */
  Optional<WindowShape> usualShape(int[] among) {
    if (shape.samples() > 0) {
      return Optional.empty();
    }
    List<Integer> lengths =
        Arrays.stream(among)
            .mapToObj(rows::get)
            .filter(row -> row.info().problem() == null)
            .map(row -> row.window().samples()[0].length)
            .sorted()
            .toList();
    return lengths.stream()
        .skip(lengths.size() / 2)
        .findFirst()
        .filter(median -> 2 * Collections.frequency(lengths, median) > lengths.size())
        .map(median -> new WindowShape(shape.channels(), shape.rate(), median));
  }
}
