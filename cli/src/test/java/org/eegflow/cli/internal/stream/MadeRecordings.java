package org.eegflow.cli.internal.stream;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.eegflow.cli.internal.Cli;

/**
 * Small simulated recordings, the same on every machine: 40 s of four channels at 128 Hz, with a
 * cue every 4 s that weakens the rhythm on one side. Each has a gap, missing samples, a spike and a
 * flat end.
 */
final class MadeRecordings {
  static final int RATE = 128;
  private static final int SECONDS = 40;

  static final String SMALL_PIPELINE =
      """
      windows:
        sliding: {cut: {type: sliding, length: 2s, step: 1s, labels: [left, right]}}
      features:
        power: {from: sliding, type: band-power}
      classifiers:
        lda: {from: power, type: lda, smooth: 3}
      """;

  private MadeRecordings() {}

  /** Writes recordings named {@code bedN.csv} of subjects ann and bob, and returns their table. */
  static Path table(Path folder, int from, int to) throws IOException {
    StringBuilder table = new StringBuilder("path,subject,events\n");
    for (int bed = from; bed < to; bed++) {
      Files.writeString(folder.resolve("bed" + bed + ".csv"), samples(bed));
      Files.writeString(folder.resolve("cues" + bed + ".tsv"), cues(bed));
      table.append("bed%s.csv,%s,cues%s.tsv\n".formatted(bed, bed % 2 == 0 ? "ann" : "bob", bed));
    }
    return Files.writeString(folder.resolve("beds-" + from + "-" + to + ".csv"), table);
  }

  /** Trains a pipeline on the first four recordings. */
  static Path train(Path folder, String name, String pipeline) throws IOException {
    Path model = folder.resolve(name + ".model");
    Cli.output(
        "train",
        Files.writeString(folder.resolve(name + ".yaml"), pipeline),
        table(folder, 0, 4),
        "--out",
        model);
    return model;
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
