package org.eegflow.cli.internal.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.eegflow.cli.internal.Cli;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.methods.ClassifierMethod;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.FilterMethod;
import org.eegflow.methods.Methods;
import org.eegflow.methods.WindowStepMethod;
import org.eegflow.methods.internal.context.ContextMethod;
import org.eegflow.methods.internal.cut.CutMethod;
import org.eegflow.methods.internal.cut.RejectMethod;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunIT {

  @TempDir Path folder;

  private static String everyMethod() throws IOException {
    try (InputStream in = RunIT.class.getResourceAsStream("every-method.yaml")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  @Test
  void runPrintsTheRowsOfPredictForEveryMethod() throws IOException {
    String pipeline = everyMethod();
    assertThat(
            Stream.of(
                    FilterMethod.class,
                    CutMethod.class,
                    RejectMethod.class,
                    WindowStepMethod.class,
                    ContextMethod.class,
                    ExtractorMethod.class,
                    ClassifierMethod.class)
                .flatMap(kind -> Methods.all(kind).stream())
                .map(method -> method.name()))
        .as("every-method.yaml must name each method")
        .isSubsetOf(List.of(pipeline.split("[^a-z-]+")));
    Path model = SimulatedRecordings.train(folder, "every", pipeline);
    Path table = SimulatedRecordings.table(folder, 4, 6);
    // The last has no subject and no events.
    Object[] inputs = {table, folder.resolve("bed0.csv")};
    List<String> expected = TestCluster.rows(Cli.output("predict", model, inputs[0], inputs[1]));

    try (CliCluster cluster = new CliCluster()) {
      assertThat(TestCluster.rows(cluster.succeed("run", model, inputs[0], inputs[1])))
          .isEqualTo(expected);
    }
    assertThat(expected.stream().map(row -> row.split(",")[1]).distinct()).hasSize(8);
    assertThat(expected)
        .anyMatch(row -> row.endsWith(",,"))
        .anyMatch(row -> row.contains(",left,"));
  }

  @Test
  void runLeavesADeployedModelAloneAndNoGroupBehind() throws IOException {
    Path model = SimulatedRecordings.train(folder, "small", SimulatedRecordings.SMALL_PIPELINE);
    Path twice = folder.resolve("bed0.csv");
    try (CliCluster cluster = new CliCluster()) {
      cluster.succeed("deploy", model);
      cluster.start(Services.stages(StageSettings.ALL));
      List<String> groups = cluster.groups();

      List<String> rows = TestCluster.rows(cluster.succeed("run", model, twice, twice));

      assertThat(rows).isEqualTo(TestCluster.rows(Cli.output("predict", model, twice, twice)));
      cluster.drain();
      assertThat(cluster.predictions()).hasSameSizeAs(rows);
      assertThat(cluster.groups()).containsExactlyInAnyOrderElementsOf(groups);
    }
  }

  @Test
  void badInputGetsOneMessageBeforeAnyRow() throws IOException {
    Path model = SimulatedRecordings.train(folder, "small", SimulatedRecordings.SMALL_PIPELINE);
    Path good = folder.resolve("bed0.csv");
    Path lacking =
        Files.writeString(
            folder.resolve("lacking.csv"), Files.readString(good).replace("Pz", "Oz"));
    Path slow =
        Files.writeString(folder.resolve("slow.csv"), "C3,Cz,C4,Pz\n1,2,3,4\n2,3,4,5\n1,2,3,4\n");
    byte[] bytes = Files.readAllBytes(model);
    Path damaged =
        Files.write(folder.resolve("damaged.model"), Arrays.copyOf(bytes, bytes.length / 2));
    Path stub = Files.writeString(folder.resolve("stub.edf"), "0       X X X X");

    assertRefused("lacking.csv: .*Pz", "run", model, good, lacking);
    assertRefused("slow.csv: .*10 Hz.*128 Hz", "run", model, slow, "--rate=10");
    assertRefused("stub.edf", "run", model, stub);
    assertRefused("damaged.model: .*damaged", "run", damaged, good);
    assertRefused("damaged.model: .*damaged", "deploy", damaged);
    assertRefused("damaged.model: .*damaged", "up", "--model", damaged);
    assertRefused("small.yaml: not a model", "run", folder.resolve("small.yaml"), good);
    assertRefused("--kafka", "deploy", model);
    assertRefused("HOST:PORT", "tail", "--kafka", "nonsense");
    assertRefused("ingest, features, classifiers, episodes or dashboard", "serve", "feature");
    assertRefused("above 0", "serve", "ingest", "--silence", "0s");
  }

  private static void assertRefused(String pattern, Object... args) {
    Cli result = Cli.run(args);
    assertThat(result.err()).containsPattern(pattern).hasLineCount(1);
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
  }
}
