package org.eegflow.cli.internal.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eegflow.cli.internal.Cli;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.pipeline.internal.model.ModelFile;

/** The recordings of a fault run, and the models that take turns at answering them. */
final class Models {
  /**
   * Every stage that can remember does: filters, pending events, re-centring and smoothing. The
   * models differ in the band of the cued windows, so a swap replaces three stages and keeps the
   * rest. Re-centring and smoothing are among those kept, since a new stage starts them afresh.
   */
  private static final String PIPELINE =
      """
      windows:
        sliding:
          preprocess: [{type: butterworth, low: 4, high: 40}]
          cut: {type: sliding, length: 2s, step: 1s, labels: [left, right]}
        cued:
          preprocess: [{type: fir, low: %s, high: 30}]
          cut: {type: events, labels: [left, right], start: 0.25s, end: 1.75s}
      features:
        tangent: {from: sliding, prepare: [{type: recenter}], type: tangent-space}
        power: {from: cued, type: band-power, log: true}
      classifiers:
        smoothed: {from: tangent, type: lda, smooth: 3}
        on-cue: {from: power, type: lda}
      """;

  /** The first release has no detectors. */
  private static final String DETECTOR =
      "episodes: {left: {from: smoothed, label: left, above: 0.6, until-below: 0.4, merge: 2s}}\n";

  /**
   * A model file.
   *
   * @param offline gives the rows of {@code predict} and {@code episodes} on a table, by lane
   */
  record Model(Path file, String id, Function<Path, Map<String, List<String>>> offline) {
    Map<String, List<String>> rows(Feed.Run run) {
      return offline.apply(run.table());
    }
  }

  final Path recordings;

  private final Path folder;
  private final Path training;

  Models(Path folder) {
    this.folder = folder;
    try {
      training = SimulatedRecordings.table(folder, 0, 4);
      recordings = SimulatedRecordings.table(folder, 4, 8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Two models to swap, trained by today's release. */
  List<Model> train() {
    // The first release has no context either. It goes on the features that a swap keeps.
    String pipeline =
        PIPELINE.replace(
            "tangent-space", "tangent-space, context: [previous, running-mean, running-scale]");
    return train("today", pipeline + DETECTOR, arguments -> Cli.output(arguments.toArray()));
  }

  /** Two models to swap, trained by the first release, which this runs with some arguments. */
  List<Model> trainWithFirstRelease(Consumer<List<Object>> eegflow) {
    return train("first", PIPELINE, eegflow);
  }

  private static Model read(Path file) {
    Map<Path, Map<String, List<String>>> known = new HashMap<>();
    return new Model(
        file,
        ModelFile.read(file).id(),
        table ->
            known.computeIfAbsent(
                table,
                key ->
                    Ledger.byLane(
                        Cli.output("predict", file, table), Cli.output("episodes", file, table))));
  }

  /** The table of the recordings without the samples and events between two seconds. */
  Path recordingsWithout(int from, int to) {
    Path copy = folder.resolve("without-" + from + "-" + to);
    try {
      List<String> table = Files.readAllLines(recordings);
      for (String row : table.subList(1, table.size())) {
        for (String name : List.of(row.split(",")[0], row.split(",")[2])) {
          List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve(name)));
          lines
              .subList(1, lines.size())
              .removeIf(
                  line -> {
                    double time = Double.parseDouble(line.split("[,\t]")[0]);
                    return time >= from && time < to;
                  });
          Shell.write(copy.resolve(name), String.join("\n", lines) + "\n");
        }
      }
      return Shell.write(copy.resolve("beds.csv"), Files.readString(recordings));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<Model> train(String name, String pipeline, Consumer<List<Object>> eegflow) {
    return List.of(7, 9).stream()
        .map(
            low -> {
              Path yaml =
                  Shell.write(folder.resolve(name + low + ".yaml"), pipeline.formatted(low));
              Path file = folder.resolve(name + low + ".model");
              eegflow.accept(List.of("train", yaml, training, "--out", file));
              return read(file);
            })
        .toList();
  }
}
