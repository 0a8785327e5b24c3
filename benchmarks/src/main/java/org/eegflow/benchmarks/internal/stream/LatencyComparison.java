package org.eegflow.benchmarks.internal.stream;

import java.util.ArrayList;
import java.util.List;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.ResultRow;
import org.eegflow.benchmarks.internal.harness.TimedWork;

/** The time from a window's last sample to its prediction, with live recordings. */
public final class LatencyComparison implements Comparison {
  private static final int SENDERS = 32;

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
  public List<ResultRow> run(BenchmarkContext context) throws Exception {
    MentalTasksSetup tasks = MentalTasksSetup.prepare(context, SECONDS, BLOCK_SECONDS);
    List<PreparedRecording> recordings = tasks.recordings();
    try (InProcessServices services = new InProcessServices(tasks.model())) {
      services.load().play(recordings, SENDERS, WARM_UP_SPEED);
      try (BareLoops loops = new BareLoops(services)) {
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
          services.load().play(recordings, SENDERS, WARM_UP_SPEED);
          loops.load().play(recordings, SENDERS, WARM_UP_SPEED);
        }
        List<Latencies> ours = new ArrayList<>();
        List<Latencies> bare = new ArrayList<>();
        return List.of(
            context
                .compareLatency(
                    "Stream latency, p99, " + SENDERS + " live recordings, PSD + k-NN",
                    BareLoops.NAME,
                    ROUNDS,
                    p99(services.load(), recordings, ours),
                    p99(loops.load(), recordings, bare))
                .withNote("medians " + median(ours) + " against " + median(bare))
                .withNote(ours.get(0).count() + " windows of eegmat a round, on a fixed schedule"));
      }
    }
  }

  private static TimedWork p99(
      LoadGenerator load, List<PreparedRecording> recordings, List<Latencies> rounds) {
    return () -> {
      Latencies latencies = load.play(recordings, SENDERS, 1);
      rounds.add(latencies);
      return latencies.percentile(99);
    };
  }

  private static String median(List<Latencies> rounds) {
    return BenchmarkContext.time(
        ResultRow.median(rounds.stream().mapToDouble(each -> each.percentile(50)).toArray()));
  }
}
