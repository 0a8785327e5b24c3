package org.eegflow.cli.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegflow.cli.internal.Cli;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code train}, {@code predict}, {@code features} and {@code evaluate} on public recordings. */
class StudyCommandsTest {
  private static final Path PIPELINE = TestData.project("examples/mental-tasks.yaml");

  @TempDir static Path folder;
  private static Path dataset;
  private static Path recording;
  private static Path model;

  @BeforeAll
  static void train() {
    dataset = TestData.data("eegmat/dataset.csv");
    recording = TestData.data("eegmat/Subject00_2.edf");
    model = folder.resolve("tasks.model");
    assertThat(Cli.output("train", PIPELINE, dataset, "--subjects", "Subject01", "--out", model))
        .contains(
            "knn-kl: 582 windows", "svm-kl: 582 windows; chose c: ", "classes arithmetic, rest");
  }

  @Test
  void everyWindowGetsARowFromEveryClassifierAndAFlatOneNoLabel() {
    String csv = Cli.output("predict", model, recording);
    assertThat(csv)
        .startsWith("recording,classifier,start,end,label,score\n" + recording + ",knn-kl,0,2,")
        .endsWith(",svm-polynomial,60,62,,\n");
    assertThat(
            csv.lines()
                .skip(1)
                .collect(Collectors.groupingBy(line -> line.split(",")[1], Collectors.counting())))
        .hasSize(6)
        .allSatisfy((classifier, rows) -> assertThat(rows).isEqualTo(301));
    assertThat(Cli.output("predict", model, recording, "--threads", 1)).isEqualTo(csv);
  }

  @Test
  void featuresAreTheSameFromThePipelineAndFromItsModel() {
    String csv = Cli.output("features", PIPELINE, recording, "--extractor", "psd");
    List<String> lines = csv.lines().toList();
    assertThat(lines)
        .hasSize(302)
        .allSatisfy(line -> assertThat(line.split(",", -1)).hasSize(3 + 72));
    assertThat(lines.get(0)).startsWith("recording,start,end,C3_");
    assertThat(
            Stream.of(lines.get(1).split(","))
                .skip(3)
                .limit(12)
                .mapToDouble(Double::parseDouble)
                .sum())
        .isCloseTo(1, within(1e-5));
    assertThat(Cli.output("features", model, recording)).isEqualTo(csv);
  }

  @Test
  void featuresThatMustBeFittedAreFittedOnTheInputWithAWarning() {
    Cli result =
        Cli.run(
            "features", TestData.project("examples/workload.yaml"), recording, "--extractor", "h");
    assertThat(result.exit()).as(result.err()).isZero();
    assertThat(result.out()).hasLineCount(1 + 28);
    assertThat(result.err()).contains("'h' is fitted on this input");
  }

  @Test
  void evaluateWritesItsScoresEveryPredictionAndTheReport() throws IOException {
    Path predictions = folder.resolve("predictions.csv");
    Path report = folder.resolve("report.html");
    Cli result =
        Cli.run(
            "evaluate",
            PIPELINE,
            dataset,
            "--subjects",
            "Subject00,Subject01",
            "--only",
            "knn-kl",
            "--split",
            "shuffled",
            "--json",
            "--predictions",
            predictions,
            "--report",
            report);
    JsonNode scores = new ObjectMapper().readTree(result.out()).at("/classifiers/knn-kl");
    List<String[]> rows =
        Files.readAllLines(predictions).stream().skip(1).map(line -> line.split(",")).toList();
    assertThat(rows).hasSize(4 * 291).hasSize(scores.get("windows").asInt());
    assertThat(rows.stream().filter(row -> row[4].equals(row[6])).count() / (double) rows.size())
        .isEqualTo(scores.get("accuracy").asDouble());
    assertThat(result.err()).contains("warning: The split shuffled leaks");
    assertThat(report).content().contains("knn-kl", "The split shuffled leaks", "<svg");
  }

  @Test
  void evaluatePrintsTables() {
    assertThat(
            Cli.output(
                "evaluate",
                PIPELINE,
                dataset,
                "--subjects",
                "Subject00,Subject01",
                "--only",
                "knn-kl,knn-euclidean",
                "--pairs"))
        .startsWith("Split by-subject: 2 folds of 4 recordings from 2 subjects\n")
        .contains("95% interval", "Confusion of knn-", "Accuracy by subject", "arithmetic / rest");
  }

  @Test
  void aTerminalGetsABarThatIsWipedAtTheEndAndBeforeAnError() {
    System.setProperty("eegflow.terminal", "true");
    try {
      assertThat(
              Cli.run(
                      "train",
                      PIPELINE,
                      dataset,
                      "--subjects",
                      "Subject01",
                      "--only",
                      "knn-kl",
                      "--out",
                      folder.resolve("bar.model"))
                  .err())
          .contains("Reading [#", "Fitting [")
          .endsWith("\r\033[K");
      assertThat(
              Cli.run("evaluate", PIPELINE, recording, TestData.data("eegmmidb/S001/S001R04.edf"))
                  .err())
          .contains("%\r\033[Keegflow: ");
    } finally {
      System.clearProperty("eegflow.terminal");
    }
  }

  @Test
  void aRecordingThatTheModelCannotTakeIsNamedBeforeAnyRow() {
    assertRefused(
        "S001R04.edf: the sampling rate is 160 Hz and the model takes 500 Hz",
        "predict",
        model,
        recording,
        TestData.data("eegmmidb/S001/S001R04.edf"));
    assertRefused("P3", "predict", model, TestData.data("bci2-iii/dataset.csv"));
    assertRefused("none.edf: no such file", "predict", model, folder.resolve("none.edf"));
  }

  @Test
  void aDamagedOrWrongFileIsNamed() throws IOException {
    Path cut =
        Files.write(
            folder.resolve("cut.edf"), Arrays.copyOf(Files.readAllBytes(recording), 100_000));
    Path damaged =
        Files.write(folder.resolve("cut.model"), Arrays.copyOf(Files.readAllBytes(model), 5000));
    Path slip =
        Files.writeString(
            folder.resolve("slip.yaml"),
            Files.readString(PIPELINE).replace("k: 5", "neighbours: 5"));
    assertRefused("cut.edf: ", "predict", model, cut);
    assertRefused("cut.model: the model file is damaged", "predict", damaged, recording);
    assertRefused("not a model file", "predict", PIPELINE, recording);
    assertRefused("none.model: no such file", "predict", folder.resolve("none.model"), recording);
    assertRefused("is a model", "evaluate", model, dataset);
    assertRefused("is not a pipeline file", "evaluate", dataset, PIPELINE);
    assertRefused(
        "slip.yaml, line 17: classifier 'knn-kl': unknown key 'neighbours'",
        "evaluate",
        slip,
        dataset);
  }

  @Test
  void anUnknownNameListsTheChoices() {
    assertRefused(
        "choose from: knn-kl, knn-euclidean", "evaluate", PIPELINE, dataset, "--only", "knn");
    assertRefused("choose from: Subject00", "evaluate", PIPELINE, dataset, "--subjects", "nobody");
    assertRefused(
        "choose from: arithmetic, rest",
        "evaluate",
        PIPELINE,
        dataset,
        "--subjects",
        "Subject00",
        "--classes",
        "rest,sleep");
    assertRefused("choose from: psd", "features", PIPELINE, recording, "--extractor", "fft");
    assertThat(Cli.run("evaluate", PIPELINE, dataset, "--split", "random").err())
        .contains("choose from: by-subject");
  }

  @Test
  void anOutputThatCannotBeWrittenOrIsAnInputIsRefusedBeforeFitting() throws IOException {
    Path copy = Files.copy(PIPELINE, folder.resolve("copy.yaml"));
    assertRefused("is an input of this command", "train", copy, dataset, "--out", copy);
    assertRefused(
        "does not exist", "train", PIPELINE, dataset, "--out", folder.resolve("no/m.model"));
    assertRefused("is a folder", "evaluate", PIPELINE, dataset, "--report", folder);
    assertThat(copy).hasSameTextualContentAs(PIPELINE);
  }

  private static void assertRefused(String message, Object... args) {
    Cli result = Cli.run(args);
    assertThat(result.exit()).as(result.err()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err().lines().filter(line -> !line.startsWith("warning: ")))
        .singleElement()
        .asString()
        .startsWith("eegflow: ")
        .contains(message);
  }
}
