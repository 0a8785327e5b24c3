package org.eegflow.benchmarks.internal.stream;

import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eegflow.benchmarks.internal.edf.GeneratedEdf;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.ResultRow;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.file.PipelineFile;
import org.eegflow.pipeline.internal.fit.Trainer;
import org.eegflow.pipeline.internal.model.Model;

/** Searches for the most live recordings that three methods answer in time. Needs 8 GB of disk. */
public final class CapacityComparison implements Comparison {
  private static final int FIRST_TRIAL_SIZE = 100;
  private static final double LONGEST_P99 = 0.25;
  private static final double SECONDS = 17;
  private static final double BLOCK_SECONDS = 0.125;
  private static final int TRIALS = 5;

  /** On two cores the compiler is busy with the broker and the stages for this long. */
  private static final int WARM_UP_ROUNDS = 5;

  private static final String PIPELINE =
      """
      windows:
        sliding:
          preprocess: [{type: butterworth, low: 1, high: 45}]
          cut: {type: sliding, length: 2s, step: 0.5s}
      features:
        psd: {from: sliding, type: psd-distribution}
        bands: {from: sliding, type: band-power, log: true}
        tangent: {from: sliding, type: tangent-space}
      classifiers:
        knn-kl: {from: psd, type: knn, distance: kl, k: 5}
        bands-lda: {from: bands, type: lda}
        tangent-lr: {from: tangent, type: logistic-regression, standardize: false}
      """;

  @Override
  public String name() {
    return "capacity";
  }

  @Override
  public List<ResultRow> run(BenchmarkContext context) throws Exception {
    Model model =
        Trainer.train(
                PipelineFile.parse(PIPELINE, name()),
                GeneratedEdf.minutes(context, "R04"),
                Trainer.Options.DEFAULT,
                Progress.SILENT)
            .model();
    List<PreparedRecording> recordings =
        PreparedRecording.cut(model, GeneratedEdf.minutes(context, "R08"), SECONDS, BLOCK_SECONDS);
    try (InProcessServices services = new InProcessServices(model)) {
      for (int round = 0; round < WARM_UP_ROUNDS; round++) {
        services.load().play(recordings, FIRST_TRIAL_SIZE / 2, 1);
      }
      return List.of(search(services.load(), recordings).withNote(services.messageSizes()));
    }
  }

  private static double processorSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  /** Grows by half until a trial fails, then bisects. */
  private ResultRow search(LoadGenerator load, List<PreparedRecording> recordings) {
    SortedMap<Integer, String> trials = new TreeMap<>();
    int carried = 0;
    int failed = Integer.MAX_VALUE;
    int senders = FIRST_TRIAL_SIZE;
    for (int trial = 0; trial < TRIALS; trial++) {
      double before = processorSeconds();
      double p99 = load.play(recordings, senders, 1).percentile(99);
      double cores = (processorSeconds() - before) / SECONDS;
      trials.put(
          senders,
          String.format(
              Locale.ROOT, "%s at %d (%.2f cores)", BenchmarkContext.time(p99), senders, cores));
      if (p99 < LONGEST_P99) {
        carried = senders;
      } else {
        failed = senders;
      }
      senders = failed == Integer.MAX_VALUE ? senders * 3 / 2 : (carried + failed) / 2;
    }
    return ResultRow.measurement(
        "Capacity: 64 channels at 256 Hz, three methods, p99 under 250 ms",
        "recordings",
        "p99 "
            + String.join(", ", trials.values())
            + "; PSD + k-NN, band power + LDA and tangent space + logistic regression on 2 s windows every 0.5 s; 8 blocks a second on a fixed schedule; broker and sender included",
        carried);
  }
}
