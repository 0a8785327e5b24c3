package org.eegflow.cli.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegflow.cli.internal.Cli;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The examples on public recordings, beside SciPy and scikit-learn with the same definitions. */
@Tag("slow")
class StudiesTest {
  /** Other folds move a score by about this much. A score further above suggests a leak. */
  private static final double MARGIN = 0.03;

  /**
   * The score of svm-channel depends on which channel the inner folds pick. Its range runs from
   * scikit-learn's pick to the channel that is best on the test half, which no pick can beat.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      mental-tasks      | eegmat/dataset.csv          | --split=by-subject   | accuracy | knn-kl=0.568 knn-euclidean=0.562
      motor-imagery     | bci2-iii/dataset.csv        | --split=given        | accuracy | goodness=0.829 goodness-log=0.850 tangent-lr=0.857
      workload          | eegmat/subject-and-task.csv | --split=leave-one-out | accuracy | nb-ps=0.892 nb-h=0.978 nb-ch=0.978
      epilepsy          | bonn/dataset.csv            | --split=by-recording | accuracy | svm=0.985 svm-filtered=0.940
      stimulus-presence | eeglab-sample/dataset.csv   | --split=halves       | accuracy | svm-channel=0.700-0.800
      stimulus-type     | muse-n170/dataset.csv       | --split=by-recording | auc      | erp-lr=0.693
      left-right        | eegmmidb/dataset.csv        | --per-subject        | auc      | tangent-lr=0.807
      """)
  void anExampleScoresAsScikitLearnDoes(
      String example, String data, String flag, String metric, String peers) throws IOException {
    Map<String, String> expected =
        Stream.of(peers.split(" "))
            .map(each -> each.split("="))
            .collect(Collectors.toMap(each -> each[0], each -> each[1]));
    JsonNode scores =
        new ObjectMapper()
            .readTree(
                Cli.output(
                    "evaluate",
                    TestData.project("examples/" + example + ".yaml"),
                    TestData.data(data),
                    flag,
                    "--json",
                    "--only",
                    String.join(",", expected.keySet())));
    expected.forEach(
        (name, peer) -> {
          String[] range = peer.split("-");
          assertThat(scores.get("classifiers").get(name).get(metric).asDouble())
              .as(name)
              .isBetween(
                  Double.parseDouble(range[0]) - MARGIN,
                  Double.parseDouble(range[range.length - 1]) + MARGIN);
        });
  }

  /** No peer has these features; the bounds are the margin around the score in docs/studies.md. */
  @Test
  void seizureWindowsOfNewPatientsAreRanked() throws IOException {
    String scores =
        Cli.output(
            "evaluate",
            TestData.project("examples/seizures.yaml"),
            TestData.data("siena/dataset.csv"),
            "--split=by-subject",
            "--json");
    assertThat(new ObjectMapper().readTree(scores).at("/classifiers/best/auc").asDouble())
        .isBetween(0.94 - MARGIN, 0.94 + MARGIN);
  }

  /** A random forest in scikit-learn, with earlier epochs as context, has a kappa of 0.514. */
  @Test
  void sleepIsStagedOnEveryEpochByTheExampleAndByWhatInitWrites(@TempDir Path folder)
      throws IOException {
    Path dreams = TestData.data("dreams/dataset.csv");
    double example = sleepKappa(TestData.project("examples/sleep.yaml"), dreams);
    assertThat(example).isBetween(0.51, 0.514 + MARGIN);

    String written = Cli.output("init", dreams);
    assertThat(written).contains("fallbacks: {C3-A1: [CZ-A1]}", "stages: {from: best}");
    assertThat(sleepKappa(Files.writeString(folder.resolve("init.yaml"), written), dreams))
        .isBetween(example - MARGIN, example + MARGIN);
  }

  private static double sleepKappa(Path pipeline, Path dataset) throws IOException {
    JsonNode best =
        new ObjectMapper()
            .readTree(Cli.output("evaluate", pipeline, dataset, "--split=by-subject", "--json"))
            .at("/classifiers/best");
    assertThat(best.get("windows").asInt()).isEqualTo(480);
    return best.get("kappa").asDouble();
  }
}
