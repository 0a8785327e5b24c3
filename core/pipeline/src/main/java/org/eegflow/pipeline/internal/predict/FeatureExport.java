package org.eegflow.pipeline.internal.predict;

import java.util.List;
import java.util.function.Consumer;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.model.FeatureRun;
import org.eegflow.pipeline.internal.model.FeatureStage;
import org.eegflow.pipeline.internal.model.FeatureVector;
import org.eegflow.pipeline.internal.window.WindowStage;
import org.eegflow.recordings.DatasetEntry;

/** Runs one feature stage over recordings, in memory that does not grow with their length. */
public record FeatureExport(WindowStage windows, FeatureStage features) {
  /** The features of one window of a recording. */
  public record Row(DatasetEntry recording, FeatureVector vector) {}

  public WindowFeed.Checked check(List<DatasetEntry> entries) {
    return new WindowFeed(List.of(windows), Progress.SILENT).check(entries);
  }

  public void run(WindowFeed.Checked recordings, Progress progress, Consumer<List<Row>> sink) {
    new WindowFeed(List.of(windows), progress)
        .cutAll("Extracting", recordings, this::handler, sink);
  }

  private WindowFeed.Handler<Row> handler(DatasetEntry entry) {
    FeatureRun run = features.open(null);
    return batch ->
        features.next(run, batch.get(0)).stream().map(vector -> new Row(entry, vector)).toList();
  }
}
