package org.eegflow.benchmarks.internal.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.LoadedRecording;
import org.eegflow.benchmarks.internal.harness.ResultRow;
import org.eegflow.benchmarks.internal.harness.TimedProcess;
import org.eegflow.recordings.internal.edf.EdfWriter;

/** Time and memory of whole commands when one size of the work is multiplied by ten. */
public final class GrowthComparison implements Comparison {
  private static final int FACTOR = 10;
  private static final Size BASE = new Size(12, 1, 6);
  private static final String SMALL_HEAP = "-Xmx256m";
  private static final int EEG_CHANNELS = 19;
  private static final double RANGE = 500;

  private record Size(int recordings, int minutes, int channels) {}

  private record Runs(TimedProcess.Result train, TimedProcess.Result predict) {}

  @Override
  public String name() {
    return "growth";
  }

  @Override
  public List<ResultRow> run(BenchmarkContext context) throws Exception {
    List<LoadedRecording> sources =
        LoadedRecording.entries(context.data("eegmat/dataset.csv")).stream()
            .map(LoadedRecording::read)
            .toList();
    Path small = dataset(context, sources, BASE);
    Runs base = trainAndPredict(context, small);
    Map<String, Size> larger = new LinkedHashMap<>();
    larger.put(
        "recordings (12 to 120)", new Size(FACTOR * BASE.recordings, BASE.minutes, BASE.channels));
    larger.put(
        "length (1 to 10 minutes)",
        new Size(BASE.recordings, FACTOR * BASE.minutes, BASE.channels));
    larger.put(
        "channels (6 to 60)", new Size(BASE.recordings, BASE.minutes, FACTOR * BASE.channels));
    List<ResultRow> rows = new ArrayList<>();
    for (Map.Entry<String, Size> size : larger.entrySet()) {
      Runs runs = trainAndPredict(context, dataset(context, sources, size.getValue()));
      rows.add(row("`train`", size.getKey(), base.train, runs.train).withNote("PSD + LDA"));
      rows.add(row("`predict`", size.getKey(), base.predict, runs.predict).withNote("PSD + LDA"));
    }
    rows.add(
        row(
                "`train`",
                "training windows (3,492 to 34,812)",
                trainSvm(context, small, "0.2s"),
                trainSvm(context, small, "0.02s"))
            .withNote(
                "KL SVM under " + SMALL_HEAP + "; the larger kernel matrix would take 4.8 GB"));
    return rows;
  }

  private static Runs trainAndPredict(BenchmarkContext context, Path dataset)
      throws IOException, InterruptedException {
    Path model = context.folder().resolve("lda.model");
    return new Runs(
        TimedProcess.eegflow(
                context, "train", pipeline(context, "0.2s", "type: lda"), dataset, "--out", model)
            .run(),
        TimedProcess.eegflow(context, "predict", model, dataset).run());
  }

  private static TimedProcess.Result trainSvm(BenchmarkContext context, Path dataset, String step)
      throws IOException, InterruptedException {
    Path model = context.folder().resolve("svm.model");
    return TimedProcess.eegflow(
            context,
            "train",
            pipeline(context, step, "type: svm, kernel: kl"),
            dataset,
            "--out",
            model)
        .with("EEGFLOW_OPTS", SMALL_HEAP)
        .run();
  }

  private static Path pipeline(BenchmarkContext context, String step, String classifier)
      throws IOException {
    String text =
        """
      windows:
        sliding:
          preprocess: [{type: butterworth, low: 1, high: 80}]
          cut: {type: sliding, length: 2s, step: %s}
      features:
        psd: {from: sliding, type: psd-distribution}
      classifiers:
        only: {from: psd, %s}
      """
            .formatted(step, classifier);
    return Files.writeString(context.folder().resolve("pipeline.yaml"), text);
  }

  private static ResultRow row(
      String command, String size, TimedProcess.Result small, TimedProcess.Result large) {
    String note =
        String.format(
            Locale.ROOT,
            "%.1f s to %.1f s; resident memory %.0f MB to %.0f MB",
            small.seconds(),
            large.seconds(),
            small.megabytes(),
            large.megabytes());
    return ResultRow.ratio(
        "Time of " + command + " at ten times the " + size,
        "",
        note,
        large.seconds() / small.seconds());
  }

  /** EDF files pieced together from the first minute of eegmat's channels, and their table. */
  private static Path dataset(BenchmarkContext context, List<LoadedRecording> sources, Size size)
      throws IOException {
    Path folder = context.folder();
    List<EdfWriter.Signal> channels =
        IntStream.range(0, size.channels)
            .mapToObj(c -> new EdfWriter.Signal("EEG E" + c, "uV", -RANGE, RANGE))
            .toList();
    List<String> table = new ArrayList<>(List.of("path,label"));
    for (int r = 0; r < size.recordings; r++) {
      try (EdfWriter writer =
          EdfWriter.create(folder.resolve(r + ".edf"), channels, sources.get(0).rate())) {
        for (int minute = 0; minute < size.minutes; minute++) {
          writer.write(minute(sources, r, minute + r / sources.size(), size.channels));
        }
      }
      // The sources are rest and arithmetic in turn.
      table.add(r + ".edf," + (r % 2 == 0 ? "rest" : "arithmetic"));
    }
    return Files.write(folder.resolve("dataset.csv"), table);
  }

  /** One minute of consecutive channels. Those beyond eegmat's 19 come from the next subject. */
  private static float[][] minute(
      List<LoadedRecording> sources, int recording, int firstChannel, int channels) {
    int length = sources.get(0).shape(60).samples();
    return IntStream.range(firstChannel, firstChannel + channels)
        .mapToObj(
            c ->
                sources.get((recording + 2 * (c / EEG_CHANNELS)) % sources.size())
                    .samples()[c % EEG_CHANNELS])
        .map(samples -> Arrays.copyOf(samples, length))
        .toArray(float[][]::new);
  }
}
