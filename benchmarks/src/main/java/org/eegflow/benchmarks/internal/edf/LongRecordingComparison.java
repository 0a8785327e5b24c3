package org.eegflow.benchmarks.internal.edf;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.eegflow.benchmarks.internal.harness.BenchmarkContext;
import org.eegflow.benchmarks.internal.harness.Comparison;
import org.eegflow.benchmarks.internal.harness.ResultRow;
import org.eegflow.broker.internal.EmbeddedBroker;
import org.eegflow.cli.internal.Main;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.file.PipelineFile;
import org.eegflow.pipeline.internal.fit.Trainer;
import org.eegflow.pipeline.internal.model.ModelFile;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Floats;

/**
 * Takes a day of EEG, and a tenth of one, through the commands in a small heap. Needs 9 GB of disk.
 */
public final class LongRecordingComparison implements Comparison {
  private static final int DAY_MINUTES = 24 * 60;
  private static final int WINDOWS_A_MINUTE = 30;
  private static final List<String> FLAGS =
      List.of("-Xmx256m", "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED");
  private static final String PIPELINE =
      """
      windows:
        sliding:
          preprocess: [{type: butterworth, low: 1, high: 45}]
          cut: {type: sliding, length: 2s, step: 2s}
      features:
        bands: {from: sliding, type: band-power, log: true}
      classifiers:
        lda: {from: bands, type: lda}
      """;

  private record Times(double predict, double replay) {}

  @Override
  public String name() {
    return "long-recording";
  }

  @Override
  public List<ResultRow> run(BenchmarkContext context) throws Exception {
    Path model = context.folder().resolve("bands.model");
    ModelFile.write(
        Trainer.train(
                PipelineFile.parse(PIPELINE, name()),
                GeneratedEdf.minutes(context, "R04"),
                Trainer.Options.DEFAULT,
                Progress.SILENT)
            .model(),
        model);
    Times tenth = measure(context, model, DAY_MINUTES / 10);
    Times day = measure(context, model, DAY_MINUTES);
    return List.of(
        row("predict", day.predict(), tenth.predict()).withNote("band-pass, band power and LDA"),
        row("replay --speed max", day.replay(), tenth.replay()));
  }

  private static ResultRow row(String command, double day, double tenth) {
    return ResultRow.ratio(
        "Time of `" + command + "` on 24 hours, 256 MB heap",
        "the same on 2.4 hours",
        BenchmarkContext.time(day)
            + " against "
            + BenchmarkContext.time(tenth)
            + "; generated EDF+, 64 channels, 256 Hz",
        day / tenth);
  }

  private static Times measure(BenchmarkContext context, Path model, int minutes) throws Exception {
    Path edf = GeneratedEdf.lasting(context, minutes);
    Path csv = context.folder().resolve("out.csv");
    double predict = time(csv, "predict", model.toString(), edf.toString());
    require("predictions", Files.readAllLines(csv).size() - 1L, (long) minutes * WINDOWS_A_MINUTE);
    try (EmbeddedBroker broker = EmbeddedBroker.start(0, null)) {
      double replay =
          time(csv, "replay", edf.toString(), "--kafka", broker.hosts(), "--speed", "max");
      require(
          "samples", samplesOn(KafkaAccess.of(broker.hosts())), minutes * 60L * GeneratedEdf.RATE);
      Files.delete(edf);
      return new Times(predict, replay);
    }
  }

  private static long samplesOn(KafkaAccess kafka) {
    AtomicLong samples = new AtomicLong();
    try (Subscription topic = Subscription.fromStart(kafka, TopicNames.DEFAULT.samples())) {
      topic.readToEnd(
          SampleBlock.class,
          block ->
              samples.addAndGet(Floats.length(block.getSamples(), block.getChannels().size())));
    }
    return samples.get();
  }

  private static double time(Path out, String... command) throws IOException, InterruptedException {
    File errors = out.resolveSibling("errors.txt").toFile();
    long began = System.nanoTime();
    Process process =
        BenchmarkContext.java(FLAGS, Main.class, command)
            .redirectOutput(out.toFile())
            .redirectError(errors)
            .start();
    if (process.waitFor() != 0) {
      throw new IllegalStateException(command[0] + " failed: " + Files.readString(errors.toPath()));
    }
    return (System.nanoTime() - began) / 1e9;
  }

  private static void require(String what, long found, long wanted) {
    if (found != wanted) {
      throw new IllegalStateException(found + " " + what + " came out, not " + wanted);
    }
  }
}
