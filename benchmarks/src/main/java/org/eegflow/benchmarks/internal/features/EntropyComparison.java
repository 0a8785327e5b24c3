package org.eegflow.benchmarks.internal.features;

import java.util.List;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.PythonPeer;
import org.eegflow.benchmarks.internal.harness.ResultRow;

/** Approximate entropy with dimension 2 and delay 1, against two KD-trees. */
public final class EntropyComparison implements Comparison {
  @Override
  public String name() {
    return "entropy";
  }

  @Override
  public List<ResultRow> run(BenchmarkContext context) throws Exception {
    try (PythonPeer peer = context.peer("approximate_entropy", 1)) {
      return List.of(
          BonnRecordings.timing(context, 10, "measures", "entropy", "dimension", "2", "delay", "1")
              .against(peer, "Approximate entropy, 4,097 samples", 1e-5)
              .withNote("a recording, over 10 of Bonn"));
    }
  }
}
