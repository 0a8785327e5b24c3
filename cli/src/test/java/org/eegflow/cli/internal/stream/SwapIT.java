package org.eegflow.cli.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.eegflow.cli.internal.Cli;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.RecordingFeed;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.pipeline.internal.model.ModelFile;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Floats;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class SwapIT {
  private static final String PIPELINE =
      """
      windows:
        sliding:
          preprocess: [%s]
          cut: {type: sliding, length: 2s, step: 0.25s, labels: [left, right]}
      features:
        power: {from: sliding, type: band-power, log: true}
      classifiers:
        side: {from: power, type: %s}
      """;

  @TempDir static Path folder;
  private static Path quick;
  private static Path delayed;
  private static Path sharing;
  private static Path beds;

  @AutoClose private final CliCluster cluster = new CliCluster();
  @AutoClose private final SampleSender sender = new SampleSender(cluster.kafka);

  @BeforeAll
  static void train() throws IOException {
    String fir = "{type: fir, low: 2, high: 40, length: 3s}";
    quick =
        SimulatedRecordings.train(
            folder, "quick", PIPELINE.formatted("{type: butterworth, low: 2}", "lda"));
    delayed = SimulatedRecordings.train(folder, "delayed", PIPELINE.formatted(fir, "lda"));
    sharing = SimulatedRecordings.train(folder, "sharing", PIPELINE.formatted(fir, "naive-bayes"));
    beds = SimulatedRecordings.table(folder, 4, 10);
  }

  private static String id(Path model) {
    return ModelFile.read(model).id();
  }

  private static List<String> predict(Path model) {
    return TestCluster.rows(Cli.output("predict", model, beds));
  }

  private static String window(String row) {
    return String.join(",", List.of(row.split(",")).subList(0, 4));
  }

  /** Each window has one prediction, and it is the one that its model gives in 'predict'. */
  private void assertAnsweredOnceByOneOf(Path... models) {
    List<Prediction> all = cluster.predictions();
    assertThat(TestCluster.rows(all).stream().map(SwapIT::window))
        .containsExactlyElementsOf(predict(quick).stream().map(SwapIT::window).toList());
    Map<String, List<Prediction>> byModel =
        all.stream().collect(Collectors.groupingBy(Prediction::getModel));
    assertThat(byModel).hasSize(models.length);
    for (Path model : models) {
      assertThat(TestCluster.rows(byModel.get(id(model)))).isSubsetOf(predict(model));
    }
    assertThat(cluster.letters()).isEmpty();
  }

  private void awaitRetirement() {
    TestCluster.patiently()
        .untilAsserted(
            () -> {
              Catalog catalog = Catalog.read(cluster.kafka);
              assertThat(catalog.running()).containsExactlyInAnyOrderElementsOf(catalog.active());
              assertThat(cluster.groups())
                  .containsExactlyInAnyOrderElementsOf(
                      catalog.stages().stream().map(DeployedStage::getGroup).toList());
            });
  }

  @Test
  void swapsUnderLoadGiveEachWindowOnePredictionThatNamesItsModel() {
    cluster.start(Services.stages(StageSettings.ALL));
    cluster.succeed("deploy", quick);
    RecordingFeed feed = new RecordingFeed(sender, beds, 1.0 / 16);
    feed.sendOfEach(3 * 16);
    for (Object[] swap :
        new Object[][] {{"deploy", delayed}, {"deploy", sharing}, {"rollback"}, {"rollback"}}) {
      CompletableFuture<?> done = CompletableFuture.runAsync(() -> cluster.succeed(swap));
      // Blocks flow while the swap is made, but some must be left for the next.
      for (int block = 0; block < 6 * 16 && !done.isDone(); block++) {
        feed.sendOfEach(1);
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(15));
      }
      done.join();
      feed.sendOfEach(2 * 16);
    }
    feed.finish();
    cluster.drain();

    assertAnsweredOnceByOneOf(quick, delayed, sharing);
    Catalog catalog = Catalog.read(cluster.kafka);
    assertThat(catalog.find(3).orElseThrow().getStages())
        .extracting(DeployedStage::getSince)
        .containsExactly(2L, 2L, 3L);
    assertThat(catalog.active())
        .extracting(each -> each.getModel().getId())
        .containsExactly(id(quick));
    awaitRetirement();
  }

  @Test
  void aReplacedModelRunsOnUntilItsFilterHasLetGoOfItsLastWindow() {
    cluster.start(Services.stages(StageSettings.ALL));
    cluster.succeed("deploy", delayed);
    RecordingFeed feed = new RecordingFeed(sender, beds, 1);
    feed.sendOfEach(10);
    TestCluster.patiently().until(() -> !cluster.predictions().isEmpty());
    cluster.succeed("deploy", quick);
    cluster.succeed("deploy", sharing, "--subject", "nobody");
    cluster.succeed("undeploy", "--subject", "nobody");

    // A deployment that was replaced later has gone, so the first has been looked at too.
    TestCluster.patiently()
        .until(() -> Catalog.read(cluster.kafka).find(3).orElseThrow().getRetired());
    cluster.drain();
    assertThat(Catalog.read(cluster.kafka).find(1).orElseThrow().getRetired()).isFalse();

    feed.finish();
    cluster.drain();
    assertAnsweredOnceByOneOf(delayed, quick);
    awaitRetirement();
  }

  @Test
  void aSubjectsModelGoesFirstAndFromStartAnswersWhatKafkaHolds() {
    cluster.start(Services.stages(StageSettings.ALL));
    new RecordingFeed(sender, beds, 4).finish();
    cluster.succeed("deploy", quick, "--from-start");
    cluster.drain();
    assertAnsweredOnceByOneOf(quick);

    cluster.succeed("deploy", delayed, "--subject", "ann");
    assertThat(modelsOfNextRun())
        .isEqualTo(Map.of("ann", Set.of(id(delayed)), "bob", Set.of(id(quick))));
    cluster.succeed("undeploy", "--subject", "ann");
    assertThat(modelsOfNextRun())
        .isEqualTo(Map.of("ann", Set.of(id(quick)), "bob", Set.of(id(quick))));
    cluster.succeed("undeploy");
    assertThat(modelsOfNextRun()).isEmpty();
    awaitRetirement();
  }

  private Map<String, Set<String>> modelsOfNextRun() {
    RecordingFeed feed = new RecordingFeed(sender, beds, 4);
    feed.finish();
    cluster.drain();
    return cluster.predictions().stream()
        .filter(prediction -> prediction.getRun().equals(feed.run))
        .collect(
            Collectors.groupingBy(
                Prediction::getSubject,
                Collectors.mapping(Prediction::getModel, Collectors.toSet())));
  }

  @Test
  void aChangeThatCannotWorkIsRefusedAndChangesNothing() throws IOException {
    Path narrow =
        SimulatedRecordings.train(
            folder,
            "narrow",
            PIPELINE.formatted("", "lda").replace("preprocess: []", "channels: [C3]"));
    assertThat(cluster.cli("undeploy").err()).contains("no general model is deployed");
    cluster.succeed("deploy", narrow);
    assertThat(cluster.succeed("deploy", narrow)).contains("deployed already");
    assertThat(cluster.cli("rollback").err()).contains("no earlier general model");

    ScheduledExecutorService device = Executors.newSingleThreadScheduledExecutor();
    Runnable send =
        () ->
            cluster.send(
                List.of(
                    SampleBlock.newBuilder()
                        .setRecording("bed0")
                        .setFirstSample(0)
                        .setSamples(Floats.pack(new float[1]))
                        .setChannels(List.of("C3"))
                        .setRate(SimulatedRecordings.RATE)
                        .build()));
    send.run();
    device.scheduleWithFixedDelay(send, 0, 200, TimeUnit.MILLISECONDS);
    try {
      Cli refused = cluster.cli("deploy", quick);
      assertThat(refused.exit()).isEqualTo(2);
      assertThat(refused.err()).contains("bed0", "Cz", "--force");
      assertThat(Catalog.read(cluster.kafka).generation()).isEqualTo(1);
      assertThat(cluster.succeed("deploy", quick, "--force")).contains("generation 2");
    } finally {
      device.shutdown();
    }
  }
}
