package org.eegflow.benchmarks.internal.stream;

import java.util.List;
import org.eegflow.benchmarks.internal.harness.Bench;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.Contender;
import org.eegflow.benchmarks.internal.harness.Row;

/** Samples to predictions as fast as they will go. Needs 6 GB of disk. */
public final class ThroughputComparison implements Comparison {
  private static final int BEDS = 24;
  private static final double SECONDS = 60;
  private static final double BLOCK_SECONDS = 1;
  private static final int WARM_UP_ROUNDS = 5;

  @Override
  public String name() {
    return "throughput";
  }

  @Override
  public List<Row> run(Bench bench) throws Exception {
    MentalTasks tasks = MentalTasks.prepare(bench, SECONDS, BLOCK_SECONDS);
    List<Tape> tapes = tasks.tapes();
    try (Site site = new Site(tasks.model())) {
      Contender ours = perWindow(bench, site.ward(), tapes);
      ours.round();
      try (BareLoops loops = new BareLoops(site)) {
        Contender bare = perWindow(bench, loops.ward(), tapes);
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
          ours.round();
          bare.round();
        }
        return List.of(
            bench
                .race(
                    "Stream throughput, samples to predictions, PSD + k-NN",
                    BareLoops.NAME,
                    ours,
                    bare)
                .noting(
                    "for a window, broker included; "
                        + BEDS
                        + " recordings of eegmat in blocks of 1 s")
                .noting(site.messageSizes()));
      }
    }
  }

  private static Contender perWindow(Bench bench, Ward ward, List<Tape> tapes) {
    return () -> {
      double began = bench.now();
      int windows = ward.play(tapes, BEDS, Double.POSITIVE_INFINITY).count();
      return (bench.now() - began) / windows;
    };
  }
}
