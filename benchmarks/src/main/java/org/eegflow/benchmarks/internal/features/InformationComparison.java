package org.eegflow.benchmarks.internal.features;

import java.util.List;
import java.util.Map;
import org.eegflow.benchmarks.internal.harness.Bench;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.PythonPeer;
import org.eegflow.benchmarks.internal.harness.Row;
import org.eegflow.benchmarks.internal.harness.Signal;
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
  public List<Row> run(Bench bench) throws Exception {
    Signal signal =
        Signal.read(DatasetEntry.of(bench.data("eegmmidb/S001/S001R04.edf")))
            .filtered("low", "1", "high", "50");
    List<float[][]> windows = signal.windows(2.2, 20);
    Markov method = new Markov();
    Settings settings =
        Settings.parse(
            method.settings(),
            new Value.Fields(Map.of("sets", Value.list(List.of("mi2", "mi3", "mi4"))), 0));
    State fitted = method.fit(settings, signal.shape(2.2), Signal.unlabelled(windows));
    try (PythonPeer peer = bench.peer("mutual_information", 1)) {
      return List.of(
          new ExtractorRace(bench, method.load(settings, signal.shape(2.2), fitted), windows)
              .against(peer, "MI(2), MI(3) and MI(4), 64 channels, 2.2 s", 1e-5)
              .noting("a window of eegmmidb"));
    }
  }
}
