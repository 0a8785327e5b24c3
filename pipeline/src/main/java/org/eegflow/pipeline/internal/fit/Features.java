package org.eegflow.pipeline.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import org.eegflow.methods.Configured;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.pipeline.internal.Parallel;
import org.eegflow.pipeline.internal.model.FeatureStage;
import org.eegflow.pipeline.internal.model.FeatureVector;
import org.eegflow.pipeline.internal.model.Fitted;
import org.eegflow.pipeline.internal.window.Window;

/** A fitted feature stage and its vectors for a table's rows. Safe for many threads. */
final class Features {
  private final FeatureStage stage;
  private final Function<int[], List<FeatureVector>> compute;
  private final AtomicReferenceArray<FeatureVector> vectors;

  private Features(FeatureStage stage, int rows, Function<int[], List<FeatureVector>> compute) {
    this.stage = stage;
    this.compute = compute;
    this.vectors = new AtomicReferenceArray<>(rows);
  }

  /** With a vector for every row already. */
  static Features known(FeatureStage stage, List<FeatureVector> all) {
    return new Features(stage, all.size(), rows -> Arrays.stream(rows).mapToObj(all::get).toList());
  }

  /** Computes each vector when it is first asked for. */
  static Features of(WindowTable table, Layer layer, Fitted<ExtractorMethod> extractor) {
    FeatureStage stage = layer.stage(extractor);
    Extraction extraction =
        Extraction.of(new Configured<>(extractor.method(), extractor.settings()), stage);
    return new Features(
        stage,
        table.size(),
        rows -> {
          List<Window> windows = layer.at(rows);
          return Parallel.map(
              rows.length,
              i ->
                  FeatureStage.describe(
                      windows.get(i), samples -> extraction.extract(table.row(rows[i]), samples)));
        });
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
