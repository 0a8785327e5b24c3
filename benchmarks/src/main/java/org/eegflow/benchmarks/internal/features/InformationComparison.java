package org.eegflow.benchmarks.internal.features;

import java.util.List;
import java.util.Map;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.LoadedRecording;
import org.eegflow.benchmarks.internal.harness.PythonPeer;
import org.eegflow.benchmarks.internal.harness.ResultRow;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.Value;
import org.eegflow.methods.internal.markov.Markov;
import org.eegflow.recordings.DatasetEntry;

/** The three sets of mutual information, over all pairs of 64 channels. */
public final class InformationComparison implements Comparison {
  @Override
  public String name() {
    return "mi";
  }

  @Override
  public List<ResultRow> run(BenchmarkContext context) throws Exception {
    LoadedRecording signal =
        LoadedRecording.read(DatasetEntry.of(context.data("eegmmidb/S001/S001R04.edf")))
            .filtered("low", "1", "high", "50");
    List<float[][]> windows = signal.windows(2.2, 20);
    Markov method = new Markov();
    Settings settings =
        Settings.parse(
            method.settings(),
            new Value.Fields(Map.of("sets", Value.list(List.of("mi2", "mi3", "mi4"))), 0));
    State fitted = method.fit(settings, signal.shape(2.2), LoadedRecording.unlabelled(windows));
    try (PythonPeer peer = context.peer("mutual_information", 1)) {
      return List.of(
          new ExtractorTiming(context, method.load(settings, signal.shape(2.2), fitted), windows)
              .against(peer, "MI(2), MI(3) and MI(4), 64 channels, 2.2 s", 1e-5)
              .withNote("a window of eegmmidb"));
    }
  }
}
