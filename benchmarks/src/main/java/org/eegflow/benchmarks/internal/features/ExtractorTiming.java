package org.eegflow.benchmarks.internal.features;

import java.util.List;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.PythonPeer;
import org.eegflow.benchmarks.internal.harness.ResultRow;
import org.eegflow.benchmarks.internal.harness.TimedWork;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.linear.Matrices;

/** Times an extractor against a Python peer on the same windows, on one thread. */
record ExtractorTiming(BenchmarkContext context, Extractor extractor, List<float[][]> windows) {
  ResultRow against(PythonPeer peer, String work, double tolerance) throws Exception {
    peer.putWindows("windows", windows);
    BenchmarkContext.requireAgreement(
        Matrices.toDoubles(Series.concatenate(extractAll())), peer.output(), tolerance);
    TimedWork ours = context.warm(this::extractAll);
    int count = windows.size();
    return context.compare(
        work, peer.name(), () -> ours.round() / count, () -> peer.round() / count);
  }

  private List<float[]> extractAll() {
    return windows.stream().map(extractor::extract).toList();
  }
}
