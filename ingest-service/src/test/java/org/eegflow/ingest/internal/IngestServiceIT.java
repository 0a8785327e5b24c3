package org.eegflow.ingest.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.release.Deployer;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.host.internal.testing.RecordingFeed;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.RunEnd;
import org.eegflow.schemas.SampleWindow;
import org.eegflow.schemas.internal.wire.Floats;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The service's jar alone, beside a real broker. */
class IngestServiceIT {
  @TempDir Path folder;
  @AutoClose private final TestCluster cluster = new TestCluster();

  @Test
  void cutsTheWindowsOfPredictAndEndsTheRun() throws IOException {
    Model model = SimulatedRecordings.model(folder, SimulatedRecordings.SMALL_PIPELINE);
    Path table = SimulatedRecordings.table(folder, 4, 5);
    DatasetEntry recording = SimulatedRecordings.entries(table).get(0);
    Deployer.deploy(cluster.kafka, model, "m");
    List<DeployedStage> stages = Catalog.read(cluster.kafka).stages();

    try (Program service = cluster.startJar(folder, "ingest-service");
        SampleSender sender = new SampleSender(cluster.kafka)) {
      new RecordingFeed(sender, table, 0.3).finish();
      cluster.drain(stages.subList(0, 1));
      assertThat(service.terminate()).isZero();
    }
    String topic = stages.get(0).getOutputTopic();
    assertThat(cluster.read(topic, SampleWindow.class))
        .isNotEmpty()
        .extracting(SampleWindow::getSamples)
        .isEqualTo(
            SimulatedRecordings.windows(model, recording).stream()
                .map(
                    window ->
                        Floats.pack(
                            window.info().problem() == null ? window.samples() : new float[0][]))
                .toList());
    assertThat(cluster.read(topic, RunEnd.class)).hasSize(1);
  }
}
