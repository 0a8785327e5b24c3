package org.eegflow.benchmarks.internal.features;

import java.util.List;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.LoadedRecording;
import org.eegflow.benchmarks.internal.harness.PythonPeer;
import org.eegflow.benchmarks.internal.harness.ResultRow;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.internal.riemann.TangentSpace;
import org.eegflow.recordings.DatasetEntry;

/** From samples to tangent vectors. Each side finds its own mean beforehand. */
public final class TangentComparison implements Comparison {
  @Override
  public String name() {
    return "tangent";
  }

  @Override
  public List<ResultRow> run(BenchmarkContext context) throws Exception {
    LoadedRecording signal =
        LoadedRecording.read(DatasetEntry.of(context.data("eegmmidb/S001/S001R04.edf")))
            .filtered("low", "8", "high", "32");
    List<float[][]> windows = signal.windows(3, 40);
    TangentSpace method = new TangentSpace();
    Settings settings = Settings.of(method);
    State fitted = method.fit(settings, signal.shape(3), LoadedRecording.unlabelled(windows));
    try (PythonPeer peer = context.peer("tangent_space", 1)) {
      return List.of(
          new ExtractorTiming(context, method.load(settings, signal.shape(3), fitted), windows)
              .against(peer, "Covariance + tangent space, 64 channels", 1e-5)
              .withNote("a 3 s window of eegmmidb"));
    }
  }
}
