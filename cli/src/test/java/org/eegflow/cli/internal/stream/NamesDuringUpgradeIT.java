package org.eegflow.cli.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.CatalogReader;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.host.internal.testing.RecordingFeed;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.SampleWindow;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The first release's own programs, on a cluster that has a named model. */
@Tag("slow")
class NamesDuringUpgradeIT {
  @TempDir Path folder;

  @Test
  void theFirstReleaseLeavesANamedModelAloneAndBlocksANewOne() throws IOException {
    Path old = TestData.firstRelease().resolve("eegflow");
    Path sleep =
        SimulatedRecordings.train(
            folder, "sleep", SimulatedRecordings.SMALL_PIPELINE.replace("2s", "3s"));
    Path pipeline =
        Files.writeString(folder.resolve("old.yaml"), SimulatedRecordings.SMALL_PIPELINE);
    Path unnamed = folder.resolve("old.model");
    Program.output(
        folder,
        Map.of(),
        old,
        "train",
        pipeline,
        SimulatedRecordings.table(folder, 0, 4),
        "--out",
        unnamed);
    try (CliCluster cluster = new CliCluster()) {
      String kafka = "--kafka=" + cluster.kafka.hosts();
      cluster.succeed("deploy", sleep, "--name=sleep");
      assertThat(Program.output(folder, Map.of(), old, "deploy", unnamed, kafka))
          .contains("generation 2");
      try (CatalogReader reader = new CatalogReader(cluster.kafka)) {
        reader.refresh();
        assertThat(reader.stored()).hasSize(6);
      }
      cluster.succeed("deploy", sleep, "--name=sleep", "--restart");
      Catalog catalog = Catalog.read(cluster.kafka);
      DeployedStage windows = catalog.find(2).orElseThrow().getStages().get(0);

      try (Program ingest =
              Program.start(folder, Map.of(), List.of(old, "serve", "ingest", "--port=0", kafka));
          SampleSender sender = new SampleSender(cluster.kafka)) {
        new RecordingFeed(sender, SimulatedRecordings.table(folder, 4, 5), 4).finish();
        cluster.drain(List.of(windows));
        assertThat(cluster.read(windows.getOutputTopic(), SampleWindow.class))
            .isNotEmpty()
            .allMatch(window -> window.getHeader().getGeneration() == 2);
        assertThat(cluster.cli("deploy", unnamed, "--name=more").err())
            .contains("the first release still runs windows sliding");
        assertThat(cluster.succeed("status", "--interval=1ms")).contains("the first release");
        ingest.requireAlive();
      }
      assertThat(Catalog.read(cluster.kafka).history()).isEqualTo(catalog.history());
      assertThat(cluster.groups()).hasSize(9);
    }
  }
}
