package org.eegflow.cli.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.cli.internal.Cli;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.StageGroups;
import org.eegflow.deployment.internal.release.PrivateDeployment;
import org.eegflow.deployment.internal.release.Releases;
import org.eegflow.deployment.internal.retirement.Retirement;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.RecordingFeed;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.messaging.internal.delivery.CheckpointLocation;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Fragments;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.pipeline.internal.model.ModelFile;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeadLetterKind;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Prediction;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class StuckGenerationIT {
  private static final Retirement.Timing AT_ONCE =
      new Retirement.Timing(Duration.ZERO, Duration.ZERO, Duration.ZERO);

  @TempDir static Path folder;
  private static Path model;
  private static Path beds;

  @AutoClose private final CliCluster cluster = new CliCluster();
  @AutoClose private final SampleSender sender = new SampleSender(cluster.kafka);
  @AutoClose private final Retirement retirement = new Retirement(cluster.kafka, AT_ONCE);

  @BeforeAll
  static void train() throws IOException {
    model = SimulatedRecordings.train(folder, "small", SimulatedRecordings.SMALL_PIPELINE);
    beds = SimulatedRecordings.table(folder, 4, 5);
  }

  private DeployedStage deploy() {
    cluster.succeed("deploy", model);
    return Catalog.read(cluster.kafka).stages().get(0);
  }

  private void damageCheckpoints(DeployedStage stage) {
    Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
    try (KafkaProducer<byte[], byte[]> producer = Clients.producer(cluster.kafka)) {
      for (int partition = 0; partition < stage.getStartOffsets().size(); partition++) {
        String name = CheckpointLocation.name(stage.getGroup(), partition);
        long at =
            Clients.sendAll(
                    producer, Fragments.split("eeg.checkpoints", 0, name, new byte[] {1, 2, 3}))
                .get(0);
        offsets.put(
            new TopicPartition("eeg.samples", partition),
            new OffsetAndMetadata(0, "v1 0 0 " + at + " 1"));
      }
    }
    Clients.await(cluster.admin.alterConsumerGroupOffsets(stage.getGroup(), offsets).all());
  }

  private List<DeadLetter> letters(DeadLetterKind kind) {
    return cluster.letters().stream().filter(letter -> letter.getKind() == kind).toList();
  }

  private List<String> transactionalIds() {
    return Clients.await(cluster.admin.listTransactions().all()).stream()
        .map(each -> each.transactionalId())
        .toList();
  }

  private void retireUntil(Callable<Boolean> done) {
    TestCluster.patiently()
        .until(
            () -> {
              retirement.retireFinished();
              return done.call();
            });
  }

  @Test
  void deployingAgainCuresAStuckStageWhichRetiresAndSaysWhatItLeft() {
    // Earlier tests leave transactional ids of this name on the shared broker.
    List<String> earlier = transactionalIds();
    DeployedStage stuck = deploy();
    damageCheckpoints(stuck);
    new RecordingFeed(sender, beds, 4).finish();
    cluster.start(Services.stages(StageSettings.ALL));
    TestCluster.patiently().until(() -> !letters(DeadLetterKind.STUCK).isEmpty());
    assertThat(cluster.succeed("status", "--interval=1ms")).contains("stuck: ");
    assertThat(transactionalIds())
        .filteredOn(id -> id.startsWith(stuck.getGroup()) && !earlier.contains(id))
        .hasSize(1);

    assertThat(cluster.succeed("deploy", model))
        .contains("it replaces the same model's generation 1");
    RecordingFeed after = new RecordingFeed(sender, beds, 4);
    after.finish();
    retireUntil(() -> !cluster.groups().contains(stuck.getGroup()));
    cluster.drain();

    assertThat(TestCluster.rows(cluster.predictions()))
        .isEqualTo(TestCluster.rows(Cli.output("predict", model, beds)));
    assertThat(cluster.predictions()).extracting(Prediction::getRun).containsOnly(after.run);
    List<Long> switches = Catalog.read(cluster.kafka).find(2).orElseThrow().getSwitchOffsets();
    assertThat(letters(DeadLetterKind.ABANDONED))
        .hasSameSizeAs(switches)
        .allSatisfy(
            letter ->
                assertThat(letter.getReason())
                    .contains(
                        "offsets 0 to "
                            + (switches.get(letter.getPartition()) - 1)
                            + " of eeg.samples"));
    assertThat(cluster.cli("rollback").err()).contains("no earlier general model");
  }

  @Test
  void aStageThatNoServiceRunsIsWaitedForUntilItsInputHasExpired() {
    deploy();
    new RecordingFeed(sender, beds, 4).finish();
    assertThat(cluster.succeed("deploy", model)).contains("deployed already");
    assertThat(cluster.succeed("deploy", model, "--restart")).contains("generation 2");
    for (int look = 0; look < 4; look++) {
      retirement.retireFinished();
    }
    assertThat(Catalog.read(cluster.kafka).stages()).hasSize(6);

    Map<TopicPartition, RecordsToDelete> all = new HashMap<>();
    for (int partition = 0;
        partition < Topics.ends(cluster.admin, "eeg.samples").size();
        partition++) {
      all.put(new TopicPartition("eeg.samples", partition), RecordsToDelete.beforeOffset(-1));
    }
    Clients.await(cluster.admin.deleteRecords(all).all());
    retireUntil(() -> cluster.groups().size() == 3);
    assertThat(letters(DeadLetterKind.ABANDONED))
        .isNotEmpty()
        .allMatch(letter -> letter.getReason().endsWith("they have expired"));
  }

  @Test
  void groupsOfAnUnfinishedDeployOrAKilledRunAreDeletedAndNoOthers() {
    DeployedStage stage = deploy();
    String stem = "eegflow.windows.other." + stage.getId();
    List<String> kept = new ArrayList<>(cluster.groups());
    List<String> others =
        List.of(stem + ".2", "eegflow.my.app.1", stem.replace("eegflow", "eegflow-b") + ".1");
    kept.addAll(others);
    for (String group : Stream.concat(others.stream(), Stream.of(stem + ".1")).toList()) {
      StageGroups.place(
          cluster.admin, List.of(DeployedStage.newBuilder(stage).setGroup(group).build()));
    }
    new PrivateDeployment(
        cluster.kafka, Releases.of(ModelFile.read(model), "run", cluster.kafka.topics()));
    assertThat(cluster.groups()).hasSize(kept.size() + 4);

    retireUntil(() -> cluster.groups().size() <= kept.size());
    assertThat(cluster.groups()).containsExactlyInAnyOrderElementsOf(kept);
  }
}
