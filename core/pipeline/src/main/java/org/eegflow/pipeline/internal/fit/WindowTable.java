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
  private final List<WindowRow> rows;
  private final List<Window> timingWindows;
  private final Map<Integer, List<Integer>> byRecording;
  private final Map<String, PreparedWindows> unfittedWindows = new ConcurrentHashMap<>();
  private final Map<String, FeatureTable> features = new ConcurrentHashMap<>();

  WindowTable(Stage stage, WindowShape shape, List<WindowRow> rows, List<Window> timingWindows) {
    this.stage = stage;
    this.shape = shape;
    this.rows = rows;
    this.timingWindows = timingWindows;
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

  WindowRow row(int index) {
    return rows.get(index);
  }

  int[] rowsOf(int recording) {
    return byRecording.getOrDefault(recording, List.of()).stream()
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** A few usable windows that keep their samples, for timing. */
  List<Window> timingWindows() {
    return timingWindows;
  }

  /** Windows prepared by steps that need no fitting, by key. */
  Map<String, PreparedWindows> unfittedWindows() {
    return unfittedWindows;
  }

  /** Features that learn nothing, by key. */
  Map<String, FeatureTable> unfittedFeatures() {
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
