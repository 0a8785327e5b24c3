package org.eegflow.benchmarks.internal.features;

import java.util.List;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.PythonPeer;
import org.eegflow.benchmarks.internal.harness.ResultRow;

/** Delay, dimension, Hurst exponent, approximate entropy and correlation dimension. */
public final class NonlinearComparison implements Comparison {
  @Override
  public String name() {
    return "nonlinear";
  }

  @Override
  public List<ResultRow> run(BenchmarkContext context) throws Exception {
    try (PythonPeer peer = context.peer("nonlinear", 1)) {
      return List.of(
          BonnRecordings.timing(context, 25)
              .against(peer, "All non-linear features of Bonn, embedding search included", 1e-5)
              .withNote("a recording, over every 20th"));
    }
  }
}
