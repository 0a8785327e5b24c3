package org.eegflow.host.internal.testing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.eegflow.deployment.internal.release.Releases;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.file.PipelineFile;
import org.eegflow.pipeline.internal.fit.Trainer;
import org.eegflow.pipeline.internal.model.FeatureStage;
import org.eegflow.pipeline.internal.model.FeatureVector;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.model.ModelFile;
import org.eegflow.pipeline.internal.model.StageInfo;
import org.eegflow.pipeline.internal.predict.WindowFeed;
import org.eegflow.pipeline.internal.window.Window;
import org.eegflow.pipeline.internal.window.WindowInfo;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.schemas.WindowHeader;

/**
 * Small simulated recordings, the same on every machine: 40 s of four channels at 128 Hz, with a
 * cue every 4 s that weakens the rhythm on one side. Each has a gap, missing samples, a spike and a
 * flat end.
 */
public final class SimulatedRecordings {
  public static final int RATE = 128;
  private static final int SECONDS = 40;

  public static final String SMALL_PIPELINE =
      """
      windows:
        sliding: {cut: {type: sliding, length: 2s, step: 1s, labels: [left, right]}}
      features:
        power: {from: sliding, type: band-power}
      classifiers:
        lda: {from: power, type: lda, smooth: 3}
      """;

  private SimulatedRecordings() {}

  /** Writes recordings named {@code bedN.csv} of subjects ann and bob, and returns their table. */
  public static Path table(Path folder, int from, int to) throws IOException {
    StringBuilder table = new StringBuilder("path,subject,events\n");
    for (int bed = from; bed < to; bed++) {
      Files.writeString(folder.resolve("bed" + bed + ".csv"), samples(bed));
      Files.writeString(folder.resolve("cues" + bed + ".tsv"), cues(bed));
      table.append("bed%s.csv,%s,cues%s.tsv\n".formatted(bed, bed % 2 == 0 ? "ann" : "bob", bed));
    }
    return Files.writeString(folder.resolve("beds-" + from + "-" + to + ".csv"), table);
  }

  /** Trains a pipeline on the first four recordings. */
  public static Path train(Path folder, String name, String pipeline) throws IOException {
    Path model = folder.resolve(name + ".model");
    Files.writeString(folder.resolve(name + ".yaml"), pipeline);
    ModelFile.write(model(folder, pipeline), model);
    return model;
  }

  public static Model model(Path folder, String pipeline) throws IOException {
    return Trainer.train(
            PipelineFile.parse(pipeline, "pipeline.yaml"),
            entries(table(folder, 0, 4)),
            Trainer.Options.DEFAULT,
            Progress.SILENT)
        .model();
  }

  public static List<DatasetEntry> entries(Path table) {
    return Dataset.load(List.of(table), ReadOptions.NONE, warning -> {});
  }

  /** The windows of the model's first window stage, as {@code predict} cuts them. */
  public static List<Window> windows(Model model, DatasetEntry recording) {
    return new WindowFeed(Releases.windows(model), Progress.SILENT)
        .cut(recording, batch -> batch.get(0));
  }

  /** The features of the model's first feature stage, as {@code predict} extracts them. */
  public static List<FeatureVector> features(Model model, DatasetEntry recording) {
    FeatureStage stage = model.stages(StageInfo.Kind.FEATURES).get(0).features();
    return stage.next(stage.open(null), windows(model, recording));
  }

  /** What the first deployment's window stage would send with a window of the recording "bed". */
  public static WindowHeader header(WindowInfo info) {
    return WindowHeader.newBuilder()
        .setRecording("bed")
        .setGeneration(1)
        .setIndex(info.index())
        .setSegment(info.segment())
        .setStart(info.start())
        .setEnd(info.end())
        .setTrial(info.trial())
        .setProblem(info.problem())
        .setStatistics(
            info.statistics() == null
                ? null
                : ByteBuffer.wrap(info.statistics().toState().toBytes()))
        .build();
  }

  private static boolean isLeft(int bed, int cue) {
    return (cue + bed / 2) % 2 == 0;
  }

  private static String cues(int bed) {
    StringBuilder text = new StringBuilder("onset\tduration\ttrial_type\n");
    for (int cue = 0; cue < SECONDS / 4; cue++) {
      text.append(4 * cue).append("\t4\t").append(isLeft(bed, cue) ? "left\n" : "right\n");
    }
    return text.toString();
  }

  private static String samples(int bed) {
    Random random = new Random(bed);
    StringBuilder text = new StringBuilder("time,C3,Cz,C4,Pz\n");
    for (int i = 0; i < SECONDS * RATE; i++) {
      double time = (double) i / RATE;
      if (time >= 26 && time < 28) {
        continue;
      }
      text.append(time);
      for (int channel = 0; channel < 4; channel++) {
        boolean weakened = channel == (isLeft(bed, i / (4 * RATE)) ? 2 : 0);
        double rhythm = (weakened ? 7 : 9) * StrictMath.sin(time * (60 + 3 * channel));
        long value = Math.round(rhythm + 10 * random.nextGaussian()) + (i == 19 * RATE ? 2000 : 0);
        text.append(',').append(time >= 38 ? "0" : i == 11 * RATE && channel == 1 ? "NaN" : value);
      }
      text.append('\n');
    }
    return text.toString();
  }
}
