package org.eegflow.cli.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eegflow.cli.internal.Cli;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.release.Deployer;
import org.eegflow.deployment.internal.release.Release;
import org.eegflow.deployment.internal.release.Releases;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.pipeline.internal.model.ModelFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class StartupModelIT {
  @TempDir static Path folder;
  private static Path a;
  private static Path b;

  @BeforeAll
  static void train() throws IOException {
    a = SimulatedRecordings.train(folder, "a", SimulatedRecordings.SMALL_PIPELINE);
    b =
        SimulatedRecordings.train(
            folder, "b", SimulatedRecordings.SMALL_PIPELINE.replace("smooth: 3", "smooth: 5"));
  }

  private static List<String> active(KafkaAccess kafka) {
    return Catalog.read(kafka).active().stream().map(each -> each.getModel().getName()).toList();
  }

  private static List<String> startWith(Path model, KafkaAccess kafka) {
    try (Deployer deployer = new Deployer(kafka)) {
      Release release =
          Releases.of(ModelFile.read(model), model.getFileName().toString(), kafka.topics());
      deployer.deploy(release, null, Deployer.Mode.AT_START, Deployer.WARM_UP);
    }
    return active(kafka);
  }

  @Test
  void aStartReplacesOnlyWhatAStartDeployed() {
    try (CliCluster cluster = new CliCluster()) {
      assertThat(startWith(a, cluster.kafka)).containsExactly("a.model");
      assertThat(startWith(b, cluster.kafka)).containsExactly("b.model");
      assertThat(startWith(a, cluster.kafka)).containsExactly("a.model");
      cluster.succeed("rollback");
      assertThat(startWith(a, cluster.kafka)).containsExactly("b.model");
      cluster.succeed("undeploy");
      assertThat(startWith(a, cluster.kafka)).isEmpty();
    }
  }

  private static Program up() {
    return Program.eegflow(
        folder,
        Map.of(),
        "up",
        "--model",
        a,
        "--name=sleep",
        "--data",
        folder.resolve("data"),
        "--port=0",
        "--kafka-port=0");
  }

  @Test
  void restartingUpKeepsALaterDeploymentAndSaysSo() {
    try (Program up = up()) {
      Cli.output("deploy", b, "--name=sleep", "--kafka", up.awaitLine("[\\w.]+:\\d+"));
      assertThat(up.terminate()).isZero();
    }
    try (Program up = up()) {
      assertThat(active(KafkaAccess.of(up.awaitLine("[\\w.]+:\\d+")))).containsExactly("b.model");
      assertThat(up.output()).contains("a.model was replaced by b.model");
    }
  }
}
