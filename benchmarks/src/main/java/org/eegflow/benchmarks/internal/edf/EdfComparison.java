package org.eegflow.benchmarks.internal.edf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.LoadedRecording;
import org.eegflow.benchmarks.internal.harness.PythonPeer;
import org.eegflow.benchmarks.internal.harness.ResultRow;
import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.linear.Matrices;
import org.eegflow.recordings.DatasetEntry;

/** Opens a large EDF+ file and reads its annotations and all its samples into arrays. */
public final class EdfComparison implements Comparison {
  private static final int MINUTES = 60;

  @Override
  public String name() {
    return "edf";
  }

  @Override
  public List<ResultRow> run(BenchmarkContext context) throws Exception {
    Path file = GeneratedEdf.lasting(context, MINUTES);
    Callable<float[][]> read = () -> LoadedRecording.read(DatasetEntry.of(file)).samples();
    try (PythonPeer peer = context.peer("read_edf", 1).putText("paths", file.toString())) {
      double[] microvolts = peer.output();
      Arrays.setAll(microvolts, i -> microvolts[i] * 1e6);
      BenchmarkContext.requireAgreement(
          Matrices.toDoubles(Series.concatenate(List.of(read.call()))), microvolts, 1e-6);
      return List.of(
          context
              .compare("Reading EDF+", peer.name(), context.warm(read), peer)
              .withNote(
                  "a generated hour, 64 channels, 256 Hz, "
                      + Files.size(file) / 1_000_000
                      + " MB"));
    }
  }
}
