package org.eegflow.benchmarks.internal.stream;

import java.util.List;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.ResultRow;
import org.eegflow.benchmarks.internal.harness.TimedWork;

/** Samples to predictions as fast as they will go. Needs 6 GB of disk. */
public final class ThroughputComparison implements Comparison {
  private static final int SENDERS = 24;
  private static final double SECONDS = 60;
  private static final double BLOCK_SECONDS = 1;
  private static final int WARM_UP_ROUNDS = 5;

  @Override
  public String name() {
    return "throughput";
  }

  @Override
  public List<ResultRow> run(BenchmarkContext context) throws Exception {
    MentalTasksSetup tasks = MentalTasksSetup.prepare(context, SECONDS, BLOCK_SECONDS);
    List<PreparedRecording> recordings = tasks.recordings();
    try (InProcessServices services = new InProcessServices(tasks.model())) {
      TimedWork ours = perWindow(context, services.load(), recordings);
      ours.round();
      try (BareLoops loops = new BareLoops(services)) {
        TimedWork bare = perWindow(context, loops.load(), recordings);
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
          ours.round();
          bare.round();
        }
        return List.of(
            context
                .compare(
                    "Stream throughput, samples to predictions, PSD + k-NN",
                    BareLoops.NAME,
                    ours,
                    bare)
                .withNote(
                    "for a window, broker included; "
                        + SENDERS
                        + " recordings of eegmat in blocks of 1 s")
                .withNote(services.messageSizes()));
      }
    }
  }

  private static TimedWork perWindow(
      BenchmarkContext context, LoadGenerator load, List<PreparedRecording> recordings) {
    return () -> {
      double began = context.now();
      int windows = load.play(recordings, SENDERS, Double.POSITIVE_INFINITY).count();
      return (context.now() - began) / windows;
    };
  }
}
