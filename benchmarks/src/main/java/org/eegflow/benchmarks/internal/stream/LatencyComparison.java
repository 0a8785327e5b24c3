package org.eegflow.benchmarks.internal.stream;

import java.util.ArrayList;
import java.util.List;
import org.eegflow.benchmarks.internal.harness.Bench;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.Contender;
import org.eegflow.benchmarks.internal.harness.Row;

/** The time from a window's last sample to its prediction, with live recordings. */
public final class LatencyComparison implements Comparison {
  private static final int BEDS = 32;

  /** The first window, then long enough for every partition to take a checkpoint. */
  private static final double SECONDS = 12;

  private static final double BLOCK_SECONDS = 0.1;
  private static final int ROUNDS = 5;
  private static final int WARM_UP_ROUNDS = 3;
  private static final double WARM_UP_SPEED = 3;

  @Override
  public String name() {
    return "latency";
  }

  @Override
  public List<Row> run(Bench bench) throws Exception {
    MentalTasks tasks = MentalTasks.prepare(bench, SECONDS, BLOCK_SECONDS);
    List<Tape> tapes = tasks.tapes();
    try (Site site = new Site(tasks.model())) {
      site.ward().play(tapes, BEDS, WARM_UP_SPEED);
      try (BareLoops loops = new BareLoops(site)) {
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
          site.ward().play(tapes, BEDS, WARM_UP_SPEED);
          loops.ward().play(tapes, BEDS, WARM_UP_SPEED);
        }
        List<Delays> ours = new ArrayList<>();
        List<Delays> bare = new ArrayList<>();
        return List.of(
            bench
                .compareLatency(
                    "Stream latency, p99, " + BEDS + " live recordings, PSD + k-NN",
                    BareLoops.NAME,
                    ROUNDS,
                    p99(site.ward(), tapes, ours),
                    p99(loops.ward(), tapes, bare))
                .noting("medians " + median(ours) + " against " + median(bare))
                .noting(ours.get(0).count() + " windows of eegmat a round, on a fixed schedule"));
      }
    }
  }

  private static Contender p99(Ward ward, List<Tape> tapes, List<Delays> rounds) {
    return () -> {
      Delays delays = ward.play(tapes, BEDS, 1);
      rounds.add(delays);
      return delays.percentile(99);
    };
  }

  private static String median(List<Delays> rounds) {
    return Bench.time(
        Row.median(rounds.stream().mapToDouble(each -> each.percentile(50)).toArray()));
  }
}
