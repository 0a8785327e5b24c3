package org.eegflow.cli.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegflow.cli.internal.Cli;
import org.eegflow.recordings.internal.edf.EdfWriter;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitCommandTest {
  private final Random random = new Random(1);
  @TempDir Path folder;

  /** Simulated noise; the first channel gains a 10 Hz rhythm wherever {@code active} says. */
  private Path recording(
      String name, String channels, int rate, double seconds, DoublePredicate active)
      throws IOException {
    StringBuilder text = new StringBuilder("# fs = " + rate + "\n# unit: uV\n" + channels + "\n");
    int count = channels.split(",").length;
    for (int i = 0; i < seconds * rate; i++) {
      double time = (double) i / rate;
      for (int c = 0; c < count; c++) {
        double rhythm = c == 0 && active.test(time) ? 300 * Math.sin(20 * Math.PI * time) : 0;
        text.append(Math.round(rhythm + 100 * random.nextGaussian()) / 10.0)
            .append(c < count - 1 ? ',' : '\n');
      }
    }
    return write(name, text.toString());
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  /** A table of one recording with these rows of onset, duration and label. */
  private Path withEvents(
      double seconds, DoublePredicate active, int count, IntFunction<String> rows)
      throws IOException {
    recording("a.csv", "C3,Cz,C4,EOG", 100, seconds, active);
    write(
        "events.csv",
        IntStream.range(0, count)
            .mapToObj(rows)
            .collect(Collectors.joining("\n", "onset,duration,label\n", "\n")));
    return write("dataset.csv", "path,events\na.csv,events.csv\n");
  }

  private Path twoFolders() throws IOException {
    for (int i = 0; i < 2; i++) {
      recording("data/closed/" + i + ".csv", "O1,O2,Fz", 100, 12, time -> true);
      recording("data/open/" + i + ".csv", "O1,O2,Fz", 100, 12, time -> false);
    }
    return folder.resolve("data");
  }

  /** Returns the pipeline, once its select has learnt the simulated classes. */
  private String learns(Object... dataset) throws IOException {
    String yaml = Cli.output(Stream.concat(Stream.of("init"), Stream.of(dataset)).toArray());
    String scores =
        Cli.output(
            Stream.concat(
                    Stream.of(
                        "evaluate",
                        write("p.yaml", yaml),
                        "--only=best",
                        "--json",
                        "--split=halves"),
                    Stream.of(dataset))
                .toArray());
    assertThat(
            new ObjectMapper()
                .readTree(scores)
                .at("/classifiers/best/balanced_accuracy")
                .asDouble())
        .as(yaml)
        .isGreaterThan(0.8);
    return yaml;
  }

  @Test
  void printedCommandLeadsFromAFolderToAModelThatPredicts() throws IOException {
    Path pipeline = folder.resolve("p.yaml");
    List<String> said =
        Cli.output("init", twoFolders(), "--folders", "label", "--out", pipeline)
            .lines()
            .map(String::strip)
            .toList();
    assertThat(said.get(0)).contains("4 recordings", "3 EEG channels at 100 Hz", "closed, open");
    assertThat(said).last().isEqualTo("eegflow up --model " + folder.resolve("p.model"));
    Cli.output(Stream.of(said.get(2).split(" ")).skip(1).toArray());
    assertThat(
            Cli.output(
                    "predict",
                    folder.resolve("p.model"),
                    recording("new.csv", "Fz,O1,O2", 100, 4, time -> false))
                .lines()
                .skip(1))
        .hasSize(3)
        .allMatch(line -> line.contains(",best,") && line.contains(",open,"));
  }

  @Test
  void cuesAreClassesAndWhatFramesThemIsNot() throws IOException {
    Path table =
        withEvents(
            245,
            time -> (int) (time / 6) % 2 == 0,
            40,
            i ->
                6 * i
                    + ",0,cross\n"
                    + (6 * i + 1)
                    + ",4,"
                    + (i % 2 == 0 ? "left" : "right")
                    + (i == 3 ? "\n20,0,boundary\n21,0,cough" : ""));
    assertThat(learns(table))
        .contains(
            "[C3, Cz, C4]", "labels: {left: left, right: right}", "type: csp", "cross (comes");
  }

  @Test
  void rareTargetsAmongFastStimuliGetBalancedResponseMethods() throws IOException {
    Path table =
        withEvents(
            122,
            time -> (int) time % 4 == 0,
            120,
            i -> i + ",0," + (i % 4 == 0 ? "target" : "standard"));
    assertThat(learns(table)).contains("kind: erp", "balance: true").doesNotContain("csp");
  }

  @Test
  void oneKindOfEventIsToldFromTheSignalBeforeIt() throws IOException {
    assertThat(learns(withEvents(125, time -> time % 3 >= 2, 40, i -> 3 * i + 2 + ",0,flash")))
        .contains("free-label: none");
  }

  @Test
  void oneLastingStateIsToldFromTheRest() throws IOException {
    assertThat(learns(withEvents(160, time -> time % 40 >= 25, 4, i -> 40 * i + 25 + ",15,drowsy")))
        .contains("otherwise: \"not drowsy\"");
  }

  @Test
  void seizuresOfAnyKindOnAFewChannelsGetADetectorWithoutAMontage() throws IOException {
    IntFunction<String> rows = i -> 60 * i + 35 + ",25," + (i % 2 == 0 ? "sz_foc_a" : "gnsz");
    assertThat(learns(withEvents(240, time -> time % 60 >= 35, 4, rows)))
        .contains("{gnsz: seizure, sz_foc_a: seizure}", "channels: [C3, Cz, C4]", "episodes:");
  }

  @Test
  void sleepStagesGetWindowsOfThirtySeconds() throws IOException {
    assertThat(
            learns(
                withEvents(
                    720,
                    time -> time % 180 < 90,
                    8,
                    i -> 90 * i + ",90,Sleep stage " + (i % 2 == 0 ? "W" : "2"))))
        .contains(
            "length: 30s",
            "channels: [C3, C4, Cz]",
            "\"Sleep stage 2\": N2",
            "stages: {from: best}");
  }

  @Test
  void unlikeRecordingsShareARateAndTheChannelsThatAllHave() throws IOException {
    recording("a.csv", "EEG C3-REF,EEG C4-REF,Pz,ECG", 500, 20, time -> true);
    recording("b.csv", "c3,c4,Oz", 128, 20, time -> false);
    Path table =
        write(
            "t.csv",
            "path,label,start,end\na.csv,x,0,10\nb.csv,y,0,10\na.csv,x,10,20\nb.csv,y,10,20\n");
    assertThat(learns(table)).contains("[C3, C4]", "{type: resample, rate: 128}");
  }

  @Test
  void textFromTheDataStaysText() throws IOException {
    Path table =
        withEvents(
            62,
            time -> (int) time % 2 == 0,
            60,
            i ->
                i
                    + ",0,"
                    + (i % 2 == 0 ? "\"a: {b, \"\"c\"\"} #\\ é\"" : "\"*x\nclassifiers: 1\""));
    assertThat(learns(table)).containsOnlyOnce("\nclassifiers:");
  }

  @Test
  void proposalNeverDependsOnTheSamples() throws IOException {
    assertThat(Cli.output("init", twoFolders(), "--folders=label"))
        .isEqualTo(Cli.output("init", twoFolders(), "--folders=label"));
  }

  @Test
  void datasetWithoutTwoClassesSaysHowToGiveThem() throws IOException {
    Path data = twoFolders();
    Cli none = Cli.run("init", data);
    assertThat(none.exit()).isEqualTo(2);
    assertThat(none.err()).contains("--folders label");
    assertThat(Cli.run("init", data, "--label", "x").err()).contains("two or more classes");
  }

  @Test
  void editedFileIsReplacedOnlyByForce() throws IOException {
    Path pipeline = folder.resolve("p.yaml");
    Object[] init = {"init", twoFolders(), "--folders=label", "--out", pipeline};
    Cli.output(init);
    Cli.output(init);
    String edited = Files.readString(pipeline).replace("step: 1s", "step: 2s");
    Files.writeString(pipeline, edited);
    assertThat(Cli.run(init).exit()).isEqualTo(2);
    assertThat(pipeline).hasContent(edited);
    Cli.output(Stream.concat(Stream.of(init), Stream.of("--force")).toArray());
    assertThat(pipeline).content().contains("step: 1s");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bci2-iii|type: whole, length: 4.5s",
        "bonn|type: permutation-entropy",
        "eeglab-sample|label-from: position",
        "eegmat|type: sliding, length: 2s",
        "eegmmidb|labels: {T1: T1, T2: T2}",
        "muse-n170|[TP9, AF7, AF8, TP10]",
        "uci-alcohol|type: whole, length: 1s"
      })
  void publicDatasetGetsTheDesignOfItsStudy(String name, String expected) {
    assertThat(Cli.output("init", TestData.data(name))).contains(expected);
  }

  @Test
  void stagesWithoutADurationGetEpochsAndOtherEventsAreLeftOut() throws IOException {
    Path table =
        withEvents(
            240,
            time -> false,
            16,
            i -> i % 2 == 1 ? (15 * i) + ",12,Hypopnea" : (15 * i) + ",," + (i < 8 ? "W" : "N2"));

    assertThat(Cli.output("init", table))
        .contains("length: 30s", "N2: N2", "W: W", "Events left out: Hypopnea")
        .doesNotContain("Hypopnea:");
  }

  @Test
  void aSidecarsMainsIsShownAndRemovedAndUnlistedTimeIsBackground() throws IOException {
    Path file = folder.resolve("sub-1_eeg.edf");
    try (EdfWriter writer =
        EdfWriter.create(file, List.of(new EdfWriter.Signal("Cz", "uV", -1, 1)), 200)) {
      writer.write(new float[1][200 * 90]);
    }
    write("sub-1_eeg.json", "{\"PowerLineFrequency\": 60, \"EEGReference\": \"Fz\"}");
    write("sub-1_events.tsv", "onset\tduration\teventType\n0\t30\tbckg\n40\t30\tspike\n");

    assertThat(Cli.output("inspect", file)).contains("Mains: 60 Hz", "Reference: Fz");
    assertThat(Cli.output("init", file))
        .contains("{type: notch, frequency: 60}", "otherwise: bckg");
  }
}
