package org.eegflow.cli.internal.ops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.eegflow.classifier.internal.ClassifierRoutes;
import org.eegflow.cli.internal.Cli;
import org.eegflow.cli.internal.stream.CliCluster;
import org.eegflow.feature.internal.FeatureRoutes;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.ingest.internal.window.WindowRoutes;
import org.eegflow.pipeline.TrainedModel;
import org.eegflow.pipeline.internal.model.ClassifierStage;
import org.eegflow.pipeline.internal.model.FeatureVector;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.model.ModelFile;
import org.eegflow.pipeline.internal.model.Scores;
import org.eegflow.pipeline.internal.model.StageInfo;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Simulated faults, through every command that tells of them. */
@Tag("slow")
class UnfamiliarIT {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String PIPELINE =
      """
      windows:
        sliding: {cut: {type: sliding, length: 2s, step: 1s, labels: [left, right]}}
      features:
        power: {type: band-power}
      classifiers:
        marks: {type: lda}
        withholds: {type: lda, smooth: 3, unfamiliar: withhold}
        ignores: {type: lda, unfamiliar: ignore}
      """;

  @TempDir Path folder;
  private Path model;
  private Path sound;
  private Path dead;
  private Path scaled;

  @BeforeEach
  void train() throws IOException {
    model = SimulatedRecordings.train(folder, "m", PIPELINE);
    SimulatedRecordings.table(folder, 4, 5);
    sound = folder.resolve("bed4.csv");
    dead =
        changed(
            "dead.csv",
            row ->
                Double.parseDouble(row.split(",")[0]) < 15 ? row : row.replaceAll("[^,]*$", "0"));
    scaled = changed("scaled.csv", row -> row.replaceAll("(,-?\\d+)", "$1000"));
  }

  private Path changed(String name, UnaryOperator<String> change) throws IOException {
    List<String> rows = new ArrayList<>(Files.readAllLines(sound));
    rows.subList(1, rows.size()).replaceAll(change);
    return Files.write(folder.resolve(name), rows);
  }

  private static List<JsonNode> rows(Cli result) throws IOException {
    assertThat(result.exit()).as(result.err()).isZero();
    List<JsonNode> rows = new ArrayList<>();
    for (String line : result.out().lines().toList()) {
      rows.add(
          ((ObjectNode) JSON.readTree(line))
              .without(List.of("run", "generation", "sentAtMicros", "scope", "clockMicros")));
    }
    return rows;
  }

  private static List<String> warnings(Cli result) {
    return result.err().lines().filter(line -> line.contains(": unfamiliar at ")).toList();
  }

  @Test
  void runEqualsPredictAndBothWarnOnceForEachRecordingAndCause() throws IOException {
    Cli predicted = Cli.run("predict", "--json", model, sound, dead, scaled);
    assertThat(warnings(predicted))
        .satisfiesExactly(
            line -> assertThat(line).contains("dead.csv: unfamiliar at 15 s: dead channel Pz"),
            line -> assertThat(line).contains("scaled.csv", "scale: about 1,000 times larger"));
    try (CliCluster cluster = new CliCluster()) {
      Cli streamed = cluster.cli("run", "--json", model, sound, dead, scaled);
      assertThat(rows(streamed)).containsExactlyInAnyOrderElementsOf(rows(predicted));
      assertThat(warnings(streamed)).containsExactlyInAnyOrderElementsOf(warnings(predicted));
    }
  }

  @Test
  void aClassifierMarksWithholdsOrIgnores() {
    assertThat(TrainedModel.load(model).withWarnings(warning -> {}).classify(scaled))
        .filteredOn(row -> row.start() == 3)
        .extracting(
            row ->
                "%s %s %s %s"
                    .formatted(
                        row.classifier(),
                        row.label().isPresent(),
                        row.unfamiliar().isPresent(),
                        row.problem().orElse("-")))
        .containsExactly(
            "marks true true -", "withholds false true unfamiliar", "ignores true false -");
  }

  @Test
  void evaluationWithholdsWhatAModelOfTheTrainingFoldWithholds() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("given.csv"),
            """
            path,events,split
            bed0.csv,cues0.tsv,train
            bed1.csv,cues1.tsv,train
            bed2.csv,cues2.tsv,test
            scaled.csv,cues4.tsv,test
            """);
    Path pipeline = folder.resolve("m.yaml");
    Cli.output("train", pipeline, table, "--out", model);
    long withheld =
        rows(Cli.run("predict", "--json", model, table)).stream()
            .filter(
                row ->
                    row.get("problem").asText().equals("unfamiliar") && row.hasNonNull("trueLabel"))
            .count();
    JsonNode scores =
        JSON.readTree(Cli.output("evaluate", "--json", pipeline, table)).get("classifiers");
    assertThat(scores.at("/withholds/skipped_by_reason/unfamiliar").asLong())
        .isPositive()
        .isEqualTo(withheld);
    assertThat(scores.at("/marks/windows").asLong())
        .isEqualTo(scores.at("/withholds/windows").asLong() + withheld);
  }

  @Test
  void modelsOfOtherDataStillShareTheStagesThatLearnNothing() {
    Path other = folder.resolve("other.model");
    Cli.output("train", folder.resolve("m.yaml"), folder.resolve("beds-4-5.csv"), "--out", other);
    List<StageInfo> first =
        ModelFile.read(model).stages().stream().map(each -> each.info()).toList();
    assertThat(ModelFile.read(other).stages())
        .map(each -> each.info())
        .filteredOn(first::contains)
        .extracting(StageInfo::name)
        .containsExactly("sliding", "power");
  }

  @Test
  void aWindowThatAnOlderServiceHandledIsNotTakenForFamiliar() {
    Model trained = ModelFile.read(model);
    FeatureVector whole = SimulatedRecordings.features(trained, DatasetEntry.of(sound)).get(0);
    ClassifierStage withholds = trained.stages(StageInfo.Kind.CLASSIFIER).get(1).classifier();
    List<Scores> scores =
        withholds.score(
            List.of(whole, new FeatureVector(whole.info().withStatistics(null), whole.values())));
    assertThat(scores.get(0).values()).hasSize(2);
    assertThat(scores.get(1).values()).isEmpty();
    assertThat(scores.get(1).info().unfamiliar()).startsWith("unchecked");
  }

  @Test
  void theFirstReleaseRefusesAModelThatWithholdsAndLabelsOneThatMarksAlike() throws IOException {
    Path launcher = TestData.firstRelease().resolve("eegflow");
    Process refusing =
        new ProcessBuilder(launcher.toString(), "predict", model.toString(), dead.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(refusing.getInputStream()).asString(UTF_8).contains("lacks 'classifier'");
    Cli.output(
        "train",
        folder.resolve("m.yaml"),
        folder.resolve("beds-0-4.csv"),
        "--only",
        "marks",
        "--out",
        model);
    assertThat(Program.output(folder, Map.of(), launcher, "predict", model, dead))
        .contains(Cli.output("predict", model, dead));
  }

  @Test
  void statusAndTheMetricCountTheUnfamiliarPredictions() throws IOException {
    long expected =
        rows(Cli.run("predict", "--json", model, dead)).stream()
            .filter(row -> row.hasNonNull("unfamiliar"))
            .count();
    try (CliCluster cluster = new CliCluster()) {
      cluster.succeed("deploy", model);
      ServiceHost host =
          cluster.start(
              List.of(
                  new WindowRoutes(StageSettings.ALL),
                  new FeatureRoutes(StageSettings.ALL),
                  new ClassifierRoutes(StageSettings.ALL)));
      cluster.succeed("replay", sound, dead, "--speed", "max");
      cluster.drain();
      assertThat(cluster.succeed("status", "--interval", "0"))
          .containsPattern("dead.csv +" + expected + " of \\d+ +dead channel Pz")
          .doesNotContain("bed4");
      TestCluster.patiently()
          .untilAsserted(
              () ->
                  assertThat(
                          host
                              .meters()
                              .find("eegflow.stage.unfamiliar")
                              .tag("kind", "dead")
                              .counters()
                              .stream()
                              .mapToDouble(each -> each.count())
                              .sum())
                      .isPositive()
                      .isEqualTo(expected));
    }
  }
}
