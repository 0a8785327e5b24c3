package org.eegflow.feature.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.release.Deployer;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.window.Window;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.RunEnd;
import org.eegflow.schemas.SampleWindow;
import org.eegflow.schemas.Switch;
import org.eegflow.schemas.WindowFeatures;
import org.eegflow.schemas.internal.wire.Floats;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The service's jar alone, beside a real broker. */
class FeatureServiceIT {
  @TempDir Path folder;
  @AutoClose private final TestCluster cluster = new TestCluster();

  @Test
  void extractsTheFeaturesOfPredictFromItsOwnWindowsAndPassesTheEndOn() throws IOException {
    Model model = SimulatedRecordings.model(folder, SimulatedRecordings.SMALL_PIPELINE);
    Path table = SimulatedRecordings.table(folder, 4, 5);
    DatasetEntry recording = SimulatedRecordings.entries(table).get(0);
    Deployer.deploy(cluster.kafka, model, "m");
    List<DeployedStage> stages = Catalog.read(cluster.kafka).stages();

    DeployedStage windows = stages.get(0);
    List<SpecificRecord> input = new ArrayList<>();
    for (Window window : SimulatedRecordings.windows(model, recording)) {
      for (String madeBy : List.of(windows.getId(), "another stage of this name")) {
        input.add(
            new SampleWindow(
                SimulatedRecordings.header(window.info()),
                madeBy,
                window.samples().length,
                Floats.pack(window.samples())));
      }
    }
    input.add(new Switch(1L));
    input.add(new RunEnd("bed", "", windows.getGroup()));
    cluster.write(windows.getOutputTopic(), input);
    try (Program service = cluster.startJar(folder, "feature-service")) {
      cluster.drain(stages.subList(1, 2));
      assertThat(service.terminate()).isZero();
    }
    String topic = stages.get(1).getOutputTopic();
    assertThat(cluster.read(topic, WindowFeatures.class))
        .isNotEmpty()
        .extracting(WindowFeatures::getValues)
        .isEqualTo(
            SimulatedRecordings.features(model, recording).stream()
                .map(vector -> Floats.pack(vector.values()))
                .toList());
    assertThat(cluster.read(topic, SpecificRecord.class))
        .last()
        .isEqualTo(new RunEnd("bed", "", stages.get(1).getGroup()));
    assertThat(cluster.letters())
        .extracting(DeadLetter::getReason)
        .containsExactly("a Switch where a SampleWindow belongs");
  }
}
