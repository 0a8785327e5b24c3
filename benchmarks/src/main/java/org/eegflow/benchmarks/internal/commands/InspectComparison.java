package org.eegflow.benchmarks.internal.commands;

import java.nio.file.Path;
import java.util.List;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.ResultRow;
import org.eegflow.benchmarks.internal.harness.TimedProcess;

/** How long {@code inspect} takes to answer, the start of the JVM included. */
public final class InspectComparison implements Comparison {
  private static final int ROUNDS = 7;

  @Override
  public String name() {
    return "inspect";
  }

  @Override
  public List<ResultRow> run(BenchmarkContext context) throws Exception {
    Path file = context.data("eegmat/Subject00_1.edf");
    TimedProcess inspect = TimedProcess.eegflow(context, "inspect", file);
    if (!inspect.run().output().contains("EEG Fp1")) {
      throw new IllegalStateException("inspect did not list the channels of " + file);
    }
    double[] seconds = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      seconds[round] = inspect.round();
    }
    return List.of(
        ResultRow.measurement(
            "`inspect`, whole process", "s", "21 channels, 182 s of EDF", seconds));
  }
}
