package org.eegflow.pipeline.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eegflow.methods.Configured;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.internal.context.ContextMethod;
import org.eegflow.methods.internal.features.Series;
import org.eegflow.pipeline.internal.Parallel;
import org.eegflow.pipeline.internal.model.FeatureRun;
import org.eegflow.pipeline.internal.model.FeatureStage;
import org.eegflow.pipeline.internal.model.FeatureVector;
import org.eegflow.pipeline.internal.model.Fitted;
import org.eegflow.pipeline.internal.window.Window;

/** A fitted feature stage and its vectors for a table's rows. Safe for many threads. */
final class FeatureTable {
  private final FeatureStage stage;
  private final Function<int[], List<FeatureVector>> compute;
  private final AtomicReferenceArray<FeatureVector> vectors;

  private FeatureTable(FeatureStage stage, int rows, Function<int[], List<FeatureVector>> compute) {
    this.stage = stage;
    this.compute = compute;
    this.vectors = new AtomicReferenceArray<>(rows);
  }

  /** With a vector for every row already. */
  static FeatureTable known(FeatureStage stage, List<FeatureVector> all) {
    return new FeatureTable(
        stage, all.size(), rows -> Arrays.stream(rows).mapToObj(all::get).toList());
  }

  /** Computes each vector when it is first asked for. */
  static FeatureTable of(
      WindowTable table, PreparedWindows prepared, Fitted<ExtractorMethod> extractor) {
    FeatureStage stage = prepared.stage(extractor);
    CachedExtraction extraction =
        CachedExtraction.of(new Configured<>(extractor.method(), extractor.settings()), stage);
    return new FeatureTable(
        stage,
        table.size(),
        rows -> {
          List<Window> windows = prepared.at(rows);
          return Parallel.map(
              rows.length,
              i ->
                  FeatureStage.describe(
                      windows.get(i), samples -> extraction.extract(table.row(rows[i]), samples)));
        });
  }

  /** Adds context to another table's vectors, going through each recording from its start. */
  static FeatureTable withContext(
      WindowTable table, FeatureTable own, List<Configured<ContextMethod>> context) {
    FeatureStage stage = own.stage().withContext(context);
    AtomicReferenceArray<FeatureVector> whole = new AtomicReferenceArray<>(table.size());
    return new FeatureTable(
        stage,
        table.size(),
        rows -> {
          for (int row : rows) {
            if (whole.get(row) == null) {
              int[] recording = table.rowsOf(table.row(row).recording());
              List<FeatureVector> vectors = own.at(recording);
              FeatureRun run = stage.open(null);
              for (int i = 0; i < recording.length; i++) {
                whole.set(recording[i], run.addContext(vectors.get(i)));
              }
            }
          }
          return Arrays.stream(rows).mapToObj(whole::get).toList();
        });
  }

  /** Puts the parts' vectors end to end; a row has the problem of the first part that has one. */
  static FeatureTable joined(FeatureStage stage, int rows, List<FeatureTable> parts) {
    return new FeatureTable(
        stage,
        rows,
        some -> {
          List<List<FeatureVector>> byPart = parts.stream().map(part -> part.at(some)).toList();
          return IntStream.range(0, some.length)
              .mapToObj(i -> joined(byPart.stream().map(part -> part.get(i)).toList()))
              .toList();
        });
  }

  private static FeatureVector joined(List<FeatureVector> parts) {
    return parts.stream()
        .filter(part -> part.info().problem() != null)
        .findFirst()
        .orElseGet(
            () ->
                new FeatureVector(
                    parts.get(0).info(),
                    Series.concatenate(parts.stream().map(FeatureVector::values).toList())));
  }

  FeatureStage stage() {
    return stage;
  }

  void keep(int row, FeatureVector vector) {
    vectors.set(row, vector);
  }

  List<FeatureVector> at(int[] rows) {
    int[] missing = Arrays.stream(rows).filter(row -> vectors.get(row) == null).toArray();
    List<FeatureVector> computed = compute.apply(missing);
    for (int i = 0; i < missing.length; i++) {
      keep(missing[i], computed.get(i));
    }
    return Arrays.stream(rows).mapToObj(vectors::get).toList();
  }
}
