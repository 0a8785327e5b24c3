package org.eegflow.benchmarks.internal.features;

import java.util.List;
import org.eegflow.benchmarks.internal.harness.Bench;
import org.eegflow.benchmarks.internal.harness.Contender;
import org.eegflow.benchmarks.internal.harness.PythonPeer;
import org.eegflow.benchmarks.internal.harness.Row;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.linear.Matrices;

/** Races an extractor against a Python peer on the same windows, on one thread. */
record ExtractorRace(Bench bench, Extractor extractor, List<float[][]> windows) {
  Row against(PythonPeer peer, String work,  double tolerance) throws Exception {
    peer.putWindows("windows", windows);
    Bench.requireAgreement(
        Matrices.toDoubles(Series.concatenate(extractAll())), peer.output(), tolerance);
    Contender ours = bench.warm(this::extractAll);
    int count = windows.size();
    return bench.race(
        work,
        peer.name(),
        () -> ours.round() / count,
        () -> peer.round() / count);
  }

  private List<float[]> extractAll() {
    return windows.stream().map(extractor::extract).toList();
  }
}
