package org.eegflow.benchmarks.internal.commands;

import java.nio.file.Path;
import java.util.List;
import org.eegflow.benchmarks.internal.harness.Bench;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.Launch;
import org.eegflow.benchmarks.internal.harness.Row;

/** How long {@code inspect} takes to answer, the start of the JVM included. */
public final class InspectStart implements Comparison {
  private static final int ROUNDS = 7;

  @Override
  public String name() {
    return "inspect";
  }

  @Override
  public List<Row> run(Bench bench) throws Exception {
    Path file = bench.data("eegmat/Subject00_1.edf");
    Launch inspect = Launch.eegflow(bench, "inspect", file);
    if (!inspect.run().output().contains("EEG Fp1")) {
      throw new IllegalStateException("inspect did not list the channels of " + file);
    }
    double[] seconds = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      seconds[round] = inspect.round();
    }
    return List.of(
        Row.measurement(
            "`inspect`, whole process",
            "s",
            "21 channels, 182 s of EDF",
            seconds));
  }
}
