package org.eegflow.pipeline.internal.soundness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.eegflow.pipeline.Study;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.pipeline.internal.Runs;
import org.eegflow.pipeline.internal.evaluate.Evaluation;
import org.eegflow.pipeline.internal.evaluate.JsonSummary;
import org.eegflow.pipeline.internal.init.Proposal;
import org.eegflow.pipeline.internal.report.HtmlReport;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.internal.edf.EdfWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyCheckTest {
  private static final int RATE = 128;
  private static final String SLIDING = "cut: {type: sliding, length: 2s}";

  @TempDir Path folder;

  private static String pipeline(String windows) {
    return "windows:\n  w: {"
        + windows
        + "}\nfeatures:\n  f: {type: band-power, log: true}\nclassifiers:\n  c: {type: knn, k: 1}\n";
  }

  /** Three channels of low-passed noise. */
  private static float[][] noise(int seed, int seconds) {
    Random random = new Random(seed);
    float[][] samples = new float[3][seconds * RATE];
    for (float[] row : samples) {
      for (int i = 1; i < row.length; i++) {
        row[i] = (float) (0.8 * row[i - 1] + 10 * random.nextGaussian());
      }
    }
    return samples;
  }

  private static float[][] withRhythm(float[][] samples, double hertz, double microvolts) {
    for (float[] row : samples) {
      for (int i = 0; i < row.length; i++) {
        row[i] += (float) (microvolts * Math.sin(2 * Math.PI * hertz * i / RATE));
      }
    }
    return samples;
  }

  private void edf(String name, float[][] samples, Event... events) {
    List<EdfWriter.Signal> signals =
        List.of("C3", "Cz", "C4").stream()
            .map(each -> new EdfWriter.Signal(each, "uV", -3200, 3200))
            .toList();
    try (EdfWriter writer = EdfWriter.create(folder.resolve(name), signals, RATE)) {
      Arrays.stream(events).forEach(writer::event);
      writer.write(samples);
    }
  }

  /** In millivolts, with the channels' names in another order. */
  private void csv(String name, float[][] samples, IntPredicate kept) throws IOException {
    StringBuilder text = new StringBuilder("time,C4 (mV),C3 (mV),Cz (mV)\n");
    for (int i = 0; i < samples[0].length; i++) {
      if (kept.test(i)) {
        text.append((double) i / RATE);
        for (float[] row : samples) {
          text.append(',').append(row[i] / 1000);
        }
        text.append('\n');
      }
    }
    Files.writeString(folder.resolve(name), text);
  }

  private List<DatasetEntry> table(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("dataset.csv"), text);
    return Dataset.load(List.of(file), ReadOptions.NONE, warning -> {});
  }

  private List<DatasetEntry> labelled(String... labels) throws IOException {
    StringBuilder text = new StringBuilder("path,subject,label\n");
    for (int r = 0; r < labels.length; r++) {
      if (!Files.exists(folder.resolve("r" + r + ".edf"))) {
        edf("r" + r + ".edf", noise(r, 20));
      }
      text.append("r%s.edf,s%s,%s\n".formatted(r, r, labels[r]));
    }
    return table(text.toString());
  }

  private static List<String> warnings(String windows, List<DatasetEntry> dataset) {
    return Runs.evaluate(pipeline(windows), dataset, null).warnings();
  }

  @Test
  void aCroppedCopyInAnotherFormatIsNamedEverywhere() throws IOException {
    labelled("a", "b", "a", "b");
    float[][] original = noise(1, 20);
    float[][] mixed = noise(9, 12);
    for (int c = 0; c < 3; c++) {
      for (int i = 0; i < 5 * RATE; i++) {
        mixed[c][7 * RATE + i] = 40 - 2 * original[c][10 * RATE + 3 + i];
      }
    }
    csv("copy.csv", mixed, i -> true);
    List<DatasetEntry> dataset =
        table(Files.readString(folder.resolve("dataset.csv")) + "copy.csv,s9,b\n");
    String found = "r1.edf from about 10 to 15 s is copy.csv from 7 s";
    Evaluation evaluation = Runs.evaluate(pipeline(SLIDING), dataset, null);
    assertThat(evaluation.warnings()).singleElement().asString().endsWith(": " + found + ".");
    assertThat(JsonSummary.render(evaluation)).contains(found);
    assertThat(HtmlReport.render(evaluation)).contains(found);
    List<String> heard = new CopyOnWriteArrayList<>();
    Path yaml = Files.writeString(folder.resolve("p.yaml"), pipeline(SLIDING));
    Study.of(yaml, dataset).warnings(heard::add).train();
    Proposal.of(dataset, Progress.warningsTo(heard::add));
    assertThat(heard).filteredOn(each -> each.contains(found)).hasSize(2);
  }

  @Test
  void sharedHumCalibrationAndPaddingAreNoCopies() throws IOException {
    for (int r = 0; r < 6; r++) {
      float[][] samples = withRhythm(noise(r, 30), 50, 500);
      float[][] calibration = withRhythm(new float[3][8 * RATE], 10, 100);
      for (int c = 0; c < 3; c++) {
        System.arraycopy(calibration[c], 0, samples[c], 0, 8 * RATE);
        Arrays.fill(samples[c], 28 * RATE, 30 * RATE, 0);
      }
      edf("r" + r + ".edf", samples);
    }
    assertThat(warnings(SLIDING, labelled("a", "b", "a", "b", "a", "b"))).isEmpty();
  }

  @Test
  void windowsInAStretchMarkedBadAreCountedAndNotScored() throws IOException {
    edf("r0.edf", noise(0, 20), new Event(3, 2, "BAD_muscle"));
    Evaluation evaluation = Runs.evaluate(pipeline(SLIDING), labelled("a", "b", "a", "b"), null);
    assertThat(evaluation.classifiers().get(0).metrics().windows()).isEqualTo(38);
    assertThat(evaluation.warnings())
        .singleElement()
        .asString()
        .startsWith("2 window(s) overlap a stretch marked bad")
        .contains("r0.edf");
  }

  @Test
  void agesAreNoClasses() throws IOException {
    assertThat(warnings(SLIDING, labelled("22.6", "37", "41.5", "63", "58.7", "70")))
        .anyMatch(
            each ->
                each.contains("measurements, not classes: 6 different numbers from 22.6 to 70"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "23 31 31 45 52 67 unknown | 1 | true",
        "0,5 1,25 2,5 3,1 4,7 | 1 | true",
        "23y 31y 45y 52y 67y | 1 | true",
        "1 2 3 4 5 6 7 8 | 1 | false",
        "8.57 10 12 15 6.67 | 4 | false",
        "769 770 771 772 783 783 | 20 | false",
        "0 1 | 1 | false"
      })
  void numbersThatNameClassesAreToldFromMeasurements(String labels, int each, boolean measured) {
    Map<String, Integer> counts =
        Arrays.stream(labels.split(" "))
            .collect(Collectors.toMap(label -> label, label -> each, Integer::sum));
    assertThat(MeasuredLabels.finding(counts).isPresent()).isEqualTo(measured);
  }

  @Test
  void trialsLostToDropoutsAreTheStatedCauseAndCanBeBridged() throws IOException {
    csv("a.csv", noise(0, 22), i -> i % RATE < 100 || i % RATE > 107);
    StringBuilder events = new StringBuilder("onset,label\n");
    for (int trial = 0; trial < 10; trial++) {
      events.append(2 * trial).append(trial % 2 == 0 ? ",face\n" : ",house\n");
    }
    Files.writeString(folder.resolve("events.csv"), events);
    List<DatasetEntry> dataset = table("path,events,rate\na.csv,events.csv,128\n");
    String cut = "cut: {type: events, end: 1.2s}";
    assertThatThrownBy(() -> warnings(cut, dataset))
        .hasMessageContaining("10 of 10 labelled windows are lost to 22 gap(s)");
    Evaluation bridged = Runs.evaluate(pipeline(cut + ", bridge: 100ms"), dataset, null);
    assertThat(bridged.classifiers().get(0).artifacts()).isEqualTo(10);
    assertThat(bridged.warnings()).isEmpty();
  }

  @Test
  void labelledTimeThatNoWindowScoredIsReported() throws IOException {
    List<Event> stages = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      stages.add(new Event(5 * i, 5, i % 2 == 0 ? "wake" : "sleep"));
    }
    edf("a.edf", noise(0, 40), stages.toArray(Event[]::new));
    List<DatasetEntry> dataset = table("path\na.edf\n");
    assertThat(warnings(SLIDING, dataset))
        .singleElement()
        .asString()
        .startsWith("8 of 40 labelled seconds (20%)")
        .contains("majority");
    assertThat(warnings("cut: {type: sliding, length: 2s, label-by: majority}", dataset)).isEmpty();
    assertThat(warnings("cut: {type: sliding, length: 1s, step: 5s}", dataset)).isEmpty();
  }

  @Test
  void initRemovesDriftInEveryWindowStage() throws IOException {
    for (int r = 0; r < 2; r++) {
      edf("sub-" + r + "_task-x_eeg.edf", noise(r, 20));
      Files.writeString(
          folder.resolve("sub-" + r + "_task-x_eeg.json"), "{\"PowerLineFrequency\": 60}");
    }
    String yaml =
        Proposal.of(
                table("path,label\nsub-0_task-x_eeg.edf,a\nsub-1_task-x_eeg.edf,b\n"),
                Progress.SILENT)
            .yaml();
    assertThat(yaml.lines().filter(line -> line.contains("preprocess:")))
        .hasSize((int) yaml.lines().filter(line -> line.contains(" cut:")).count())
        .isNotEmpty()
        .allMatch(line -> line.contains("butterworth, low:") || line.contains("filter-bank"));
  }
}
