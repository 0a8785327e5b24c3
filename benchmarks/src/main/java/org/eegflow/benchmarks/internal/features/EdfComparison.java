package org.eegflow.benchmarks.internal.features;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.eegflow.benchmarks.internal.harness.Bench;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.PythonPeer;
import org.eegflow.benchmarks.internal.harness.Row;
import org.eegflow.benchmarks.internal.harness.Signal;
import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.linear.Matrices;
import org.eegflow.recordings.DatasetEntry;

/** Opens EDF+ files and reads their annotations and all their samples into arrays. */
public final class EdfComparison implements Comparison {
  @Override
  public String name() {
    return "edf";
  }

  @Override
  public List<Row> run(Bench bench) throws Exception {
    List<DatasetEntry> files = Signal.entries(bench.data("eegmmidb/dataset.csv")).subList(0, 6);
    Callable<List<float[]>> read =
        () -> files.stream().flatMap(file -> Arrays.stream(Signal.read(file).samples())).toList();
    String paths =
        files.stream().map(file -> file.path().toString()).collect(Collectors.joining("\n"));
    try (PythonPeer peer = bench.peer("read_edf", 1).putText("paths", paths)) {
      double[] microvolts = Arrays.stream(peer.output()).map(volts -> volts * 1e6).toArray();
      Bench.requireAgreement(Matrices.toDoubles(Series.concatenate(read.call())), microvolts, 1e-6);
      return List.of(
          bench
              .race("Reading EDF+", peer.name(), null, bench.warm(read), peer)
              .noting("six files of eegmmidb, 64 channels"));
    }
  }
}
