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
import org.eegflow.benchmarks.internal.harness.Bench;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.Launch;
import org.eegflow.benchmarks.internal.harness.Row;
import org.eegflow.benchmarks.internal.harness.Signal;
import org.eegflow.recordings.internal.edf.EdfWriter;

/** Time and memory of whole commands when one size of the work is multiplied by ten. */
public final class Growth implements Comparison {
  private static final int FACTOR = 10;
  private static final Size BASE = new Size(12, 1, 6);
  private static final String SMALL_HEAP = "-Xmx256m";
  private static final int EEG_CHANNELS = 19;
  private static final double RANGE = 500;

  private record Size(int recordings, int minutes, int channels) {}

  private record Runs(Launch.Result train, Launch.Result predict) {}

  @Override
  public String name() {
    return "growth";
  }

  @Override
  public List<Row> run(Bench bench) throws Exception {
    List<Signal> sources =
        Signal.entries(bench.data("eegmat/dataset.csv")).stream().map(Signal::read).toList();
    Path small = dataset(bench, sources, BASE);
    Runs base = trainAndPredict(bench, small);
    Map<String, Size> larger = new LinkedHashMap<>();
    larger.put(
        "recordings (12 to 120)", new Size(FACTOR * BASE.recordings, BASE.minutes, BASE.channels));
    larger.put(
        "length (1 to 10 minutes)",
        new Size(BASE.recordings, FACTOR * BASE.minutes, BASE.channels));
    larger.put(
        "channels (6 to 60)", new Size(BASE.recordings, BASE.minutes, FACTOR * BASE.channels));
    List<Row> rows = new ArrayList<>();
    for (Map.Entry<String, Size> size : larger.entrySet()) {
      Runs runs = trainAndPredict(bench, dataset(bench, sources, size.getValue()));
      rows.add(row("`train`", size.getKey(), base.train, runs.train).noting("PSD + LDA"));
      rows.add(row("`predict`", size.getKey(), base.predict, runs.predict).noting("PSD + LDA"));
    }
    rows.add(
        row(
                "`train`",
                "training windows (3,492 to 34,812)",
                trainSvm(bench, small, "0.2s"),
                trainSvm(bench, small, "0.02s"))
            .noting("KL SVM under " + SMALL_HEAP + "; the larger kernel matrix would take 4.8 GB"));
    return rows;
  }

  private static Runs trainAndPredict(Bench bench, Path dataset)
      throws IOException, InterruptedException {
    Path model = bench.folder().resolve("lda.model");
    return new Runs(
        Launch.eegflow(
                bench, "train", pipeline(bench, "0.2s", "type: lda"), dataset, "--out", model)
            .run(),
        Launch.eegflow(bench, "predict", model, dataset).run());
  }

  private static Launch.Result trainSvm(Bench bench, Path dataset, String step)
      throws IOException, InterruptedException {
    Path model = bench.folder().resolve("svm.model");
    return Launch.eegflow(
            bench, "train", pipeline(bench, step, "type: svm, kernel: kl"), dataset, "--out", model)
        .with("EEGFLOW_OPTS", SMALL_HEAP)
        .run();
  }

  private static Path pipeline(Bench bench, String step, String classifier) throws IOException {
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
    return Files.writeString(bench.folder().resolve("pipeline.yaml"), text);
  }

  private static Row row(String command, String size, Launch.Result small, Launch.Result large) {
    String note =
        String.format(
            Locale.ROOT,
            "%.1f s to %.1f s; resident memory %.0f MB to %.0f MB",
            small.seconds(),
            large.seconds(),
            small.megabytes(),
            large.megabytes());
    return Row.ratio(
        "Time of " + command + " at ten times the " + size,
        "", note,
        large.seconds() / small.seconds());
  }

  /** EDF files pieced together from the first minute of eegmat's channels, and their table. */
  private static Path dataset(Bench bench, List<Signal> sources, Size size) throws IOException {
    Path folder = bench.folder();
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

  /** Consecutive channels from this one; past the last they go on in the next subject. */
  private static float[][] minute(
      List<Signal> sources, int recording, int firstChannel, int channels) {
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
