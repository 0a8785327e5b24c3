package org.eegflow.benchmarks.internal.features;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.LoadedRecording;
import org.eegflow.benchmarks.internal.harness.PythonPeer;
import org.eegflow.benchmarks.internal.harness.ResultRow;
import org.eegflow.methods.Settings;
import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.linear.Matrices;
import org.eegflow.methods.internal.linear.SymmetricEigen;
import org.eegflow.methods.internal.prepare.IcaMethod;
import org.eegflow.recordings.DatasetEntry;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Whitening and Infomax on 32 channels. The two solvers stop by different rules, so each gets the
 * fewest iterations that remove 95 % of the mutual information which eegflow's full run removes
 * beyond whitening.
 */
public final class InfomaxComparison implements Comparison {
  private static final int[] ITERATIONS = {
    2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 65, 80, 100, 150, 200
  };
  private static final double SHARE = 0.95;
  private static final int BINS = 100;

  private interface Solver {
    double[][] unmixing(int iterations) throws IOException;
  }

  @Override
  public String name() {
    return "infomax";
  }

  @Override
  public List<ResultRow> run(BenchmarkContext context) throws Exception {
    LoadedRecording signal =
        LoadedRecording.read(DatasetEntry.of(context.data("eeglab-sample/eeglab_data.set")))
            .filtered("low", "1");
    List<float[][]> whole = List.<float[][]>of(signal.samples());
    double[][] data = Series.centred(signal.samples());
    int size = data.length;
    IcaMethod ica = new IcaMethod();
    Solver ours =
        iterations ->
            ica.fit(
                    Settings.of(ica, "iterations", Integer.toString(iterations)),
                    signal.shape(0),
                    LoadedRecording.unlabelled(whole))
                .doubleRows("unmixing");
    double whitened = dependence(SymmetricEigen.of(Matrices.gram(data)).vectors(), data);
    double goal = whitened + SHARE * (dependence(ours.unmixing(200), data) - whitened);
    try (PythonPeer peer = context.peer("infomax", 1).putWindows("windows", whole)) {
      Solver theirs =
          iterations ->
              DMatrixRMaj.wrap(
                      size, size, peer.putText("iterations", Integer.toString(iterations)).output())
                  .get2DData();
      int own = fewestIterations(ours, data, goal);
      int peers = fewestIterations(theirs, data, goal);
      return List.of(
          context
              .compare(
                  "Infomax, 32 channels, to the same separation quality",
                  peer.name(),
                  context.warm(() -> ours.unmixing(own)),
                  peer)
              .withNote(own + " and " + peers + " iterations on eeglab-sample"));
    }
  }

  private static int fewestIterations(Solver solver, double[][] data, double goal)
      throws IOException {
    for (int iterations : ITERATIONS) {
      if (dependence(solver.unmixing(iterations), data) <= goal) {
        return iterations;
      }
    }
    throw new IllegalStateException("one side never reaches the separation quality");
  }

  /** The mutual information of the components, up to a constant: Σ h(yᵢ) − ln |det W|. */
  private static double dependence(double[][] unmixing, double[][] data) {
    return Arrays.stream(Matrices.multiply(unmixing, data))
            .mapToDouble(InfomaxComparison::entropy)
            .sum()
        - Math.log(Math.abs(CommonOps_DDRM.det(new DMatrixRMaj(unmixing))));
  }

  /** The differential entropy, from bins of equal count, which outliers do not coarsen. */
  private static double entropy(double[] values) {
    Arrays.sort(values);
    int step = (values.length - 1) / BINS;
    return IntStream.range(0, BINS)
            .mapToDouble(bin -> Math.log(BINS * (values[(bin + 1) * step] - values[bin * step])))
            .sum()
        / BINS;
  }
}
