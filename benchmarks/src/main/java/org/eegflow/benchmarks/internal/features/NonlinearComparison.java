package org.eegflow.benchmarks.internal.features;

import java.util.List;
import org.eegflow.benchmarks.internal.harness.Bench;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.PythonPeer;
import org.eegflow.benchmarks.internal.harness.Row;

/** Delay, dimension, Hurst exponent, approximate entropy and correlation dimension. */
public final class NonlinearComparison implements Comparison {
  @Override
  public String name() {
    return "nonlinear";
  }

  @Override
  public List<Row> run(Bench bench) throws Exception {
    try (PythonPeer peer = bench.peer("nonlinear", 1)) {
      return List.of(
          Bonn.race(bench, 25)
              .against(peer, "All non-linear features of Bonn, embedding search included", 1e-5)
              .noting("a recording, over every 20th"));
    }
  }
}
