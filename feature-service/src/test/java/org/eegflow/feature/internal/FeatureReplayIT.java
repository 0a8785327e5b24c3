package org.eegflow.feature.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.StageGroups;
import org.eegflow.deployment.internal.release.Deployer;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.messaging.internal.delivery.StageTiming;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.pipeline.internal.model.FeatureStage;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.model.StageInfo;
import org.eegflow.pipeline.internal.window.Window;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.SampleWindow;
import org.eegflow.schemas.WindowFeatures;
import org.eegflow.schemas.internal.wire.Floats;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A stage that goes on after a crash, from the windows since its checkpoint. */
@Tag("slow")
class FeatureReplayIT {
  private static final StageSettings NO_CHECKPOINTS =
      new StageSettings(
          name -> true, new StageTiming(Duration.ofHours(1), Duration.ofHours(1)), null);

  @TempDir Path folder;
  @AutoClose private final TestCluster cluster = new TestCluster();

  @Test
  void rebuildsTheContextOfEarlierWindows() throws IOException {
    Model model =
        SimulatedRecordings.model(
            folder,
            SimulatedRecordings.SMALL_PIPELINE.replace(
                "band-power", "band-power, context: [previous, running-mean]"));
    List<Window> windows =
        SimulatedRecordings.windows(
            model, SimulatedRecordings.entries(SimulatedRecordings.table(folder, 4, 5)).get(0));
    Deployer.deploy(cluster.kafka, model, "m");
    List<DeployedStage> stages = Catalog.read(cluster.kafka).stages();
    String group = stages.get(1).getGroup();

    ServiceHost first = answer(stages, windows.subList(0, 5));
    Map<TopicPartition, OffsetAndMetadata> atCrash =
        StageGroups.offsets(cluster.admin, List.of(group)).get(group);
    cluster.stop(first);
    // A stop takes a checkpoint, which a crash would not have.
    TestCluster.patiently().until(() -> cluster.members(group).isEmpty());
    Clients.await(cluster.admin.alterConsumerGroupOffsets(group, atCrash).all());
    answer(stages, windows.subList(5, windows.size()));

    FeatureStage offline = model.stages(StageInfo.Kind.FEATURES).get(0).features();
    assertThat(cluster.read(stages.get(1).getOutputTopic(), WindowFeatures.class))
        .extracting(WindowFeatures::getValues)
        .isEqualTo(
            offline.next(offline.open(null), windows).stream()
                .map(vector -> Floats.pack(vector.values()))
                .toList());
  }

  private ServiceHost answer(List<DeployedStage> stages, List<Window> windows) {
    DeployedStage upstream = stages.get(0);
    cluster.write(
        upstream.getOutputTopic(),
        windows.stream()
            .map(
                window ->
                    new SampleWindow(
                        SimulatedRecordings.header(window.info()),
                        upstream.getId(),
                        window.samples().length,
                        Floats.pack(window.samples())))
            .toList());
    ServiceHost host = cluster.start(List.of(new FeatureRoutes(NO_CHECKPOINTS)));
    cluster.drain(stages.subList(1, 2));
    return host;
  }
}
