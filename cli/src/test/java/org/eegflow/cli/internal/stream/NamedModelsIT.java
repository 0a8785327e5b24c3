package org.eegflow.cli.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.eegflow.cli.internal.Cli;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.RecordingFeed;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.WindowFeatures;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class NamedModelsIT {
  private static final String PIPELINE =
      """
      windows:
        sliding:
          preprocess: [{type: fir, low: 2, high: 40, length: 1s}]
          cut: {type: sliding, length: %s, step: 0.5s, labels: [left, right]}
      features:
        power: {from: sliding, type: band-power, log: true}
      classifiers:
        best: {from: power, type: %s}
      """;

  @TempDir static Path folder;
  private static Path smoothed;
  private static Path sharing;
  private static Path longer;
  private static Path beds;

  @AutoClose private final CliCluster cluster = new CliCluster();
  @AutoClose private final SampleSender sender = new SampleSender(cluster.kafka);

  @BeforeAll
  static void train() throws IOException {
    smoothed =
        SimulatedRecordings.train(folder, "smoothed", PIPELINE.formatted("2s", "lda, smooth: 5"));
    sharing = SimulatedRecordings.train(folder, "sharing", PIPELINE.formatted("2s", "naive-bayes"));
    longer = SimulatedRecordings.train(folder, "longer", PIPELINE.formatted("3s", "lda"));
    beds = SimulatedRecordings.table(folder, 2, 6);
  }

  private static List<String> predict(Path model) {
    return TestCluster.rows(Cli.output("predict", model, beds));
  }

  private List<String> tail(Object... flags) {
    return TestCluster.rows(
        cluster.succeed(
            Stream.concat(Stream.of("tail", "--from-start", "--idle=100ms"), Stream.of(flags))
                .toArray()));
  }

  private static List<String> endingIn(List<String> rows, double after, double until) {
    return rows.stream()
        .filter(row -> Double.parseDouble(row.split(",")[3]) > after)
        .filter(row -> Double.parseDouble(row.split(",")[3]) <= until)
        .toList();
  }

  @Test
  void eachNameEqualsPredictWhileAnotherIsSwappedAndRolledBack() {
    cluster.start(Services.stages(StageSettings.ALL));
    assertThat(cluster.succeed("deploy", smoothed, "--name=seizure"))
        .contains("named seizure as generation 1; it replaces no model");
    cluster.succeed("deploy", sharing, "--name=sleep");
    cluster.succeed("deploy", smoothed);
    assertThat(Catalog.read(cluster.kafka).stages()).hasSize(4);

    RecordingFeed feed = new RecordingFeed(sender, beds, 1);
    feed.sendOfEach(7);
    assertThat(cluster.succeed("deploy", longer, "--name=sleep"))
        .contains("it replaces sharing.model");
    feed.sendOfEach(7);
    assertThat(cluster.succeed("rollback", "--name=sleep")).contains("it replaces longer.model");
    feed.finish();
    cluster.drain();

    assertThat(tail("--name=seizure")).isEqualTo(predict(smoothed));
    List<String> sleep = tail("--name=sleep");
    assertThat(endingIn(sleep, 0, 7)).isNotEmpty().isEqualTo(endingIn(predict(sharing), 0, 7));
    assertThat(endingIn(sleep, 7, 14)).isNotEmpty().isEqualTo(endingIn(predict(longer), 7, 14));
    assertThat(endingIn(sleep, 14, 999))
        .isNotEmpty()
        .isEqualTo(endingIn(predict(sharing), 14, 999));
    List<Prediction> unnamed =
        cluster.predictions().stream().filter(each -> each.getName() == null).toList();
    assertThat(TestCluster.rows(unnamed)).isEqualTo(predict(smoothed));
    assertThat(unnamed).extracting(Prediction::getGeneration).containsOnly(3L);
    assertThat(cluster.letters()).isEmpty();

    // The shared stages wrote each window once, whatever the number of models.
    String shared = Catalog.read(cluster.kafka).find(1).orElseThrow().getStages().get(1).getId();
    assertThat(cluster.read("eeg.features.power", WindowFeatures.class))
        .filteredOn(features -> features.getStage().equals(shared))
        .hasSameSizeAs(predict(smoothed));

    cluster.succeed("undeploy", "--name=seizure");
    TestCluster.patiently()
        .untilAsserted(
            () ->
                assertThat(Catalog.read(cluster.kafka).running())
                    .extracting(Deployment::getGeneration)
                    .containsExactly(3L, 5L));
    assertThat(cluster.succeed("status", "--interval=1ms"))
        .containsPattern("sharing.model .* sleep");
    assertThat(cluster.cli("undeploy", "--name=seizure").err())
        .contains("no model named seizure is deployed", "model named sleep");
  }

  @Test
  void aNameIsRefusedWhileTheFirstReleaseRunsAStage() {
    cluster.succeed("deploy", smoothed);
    DeployedStage windows = Catalog.read(cluster.kafka).stages().get(0);
    // The first release joined a stage's group in just this way, with no client id of its own.
    try (KafkaConsumer<byte[], byte[]> old =
        Clients.consumer(cluster.kafka, Map.of(), Map.of("group.id", windows.getGroup()))) {
      old.subscribe(List.of(windows.getInputTopic()));
      TestCluster.patiently()
          .until(() -> old.poll(Duration.ofMillis(50)).isEmpty() && !old.assignment().isEmpty());
      Cli refused = cluster.cli("deploy", sharing, "--name=sleep");
      assertThat(refused.exit()).isEqualTo(2);
      assertThat(refused.err()).contains("the first release still runs windows sliding");
      assertThat(Catalog.read(cluster.kafka).generation()).isEqualTo(1);
    }
    cluster.succeed("deploy", sharing, "--name=sleep");
    assertThat(cluster.cli("deploy", sharing, "--name=a b").err()).contains("--name takes");
  }
}
