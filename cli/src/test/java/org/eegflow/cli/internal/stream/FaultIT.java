package org.eegflow.cli.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.awaitility.core.ConditionTimeoutException;
import org.eegflow.cli.internal.Cli;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.release.Releases;
import org.eegflow.deployment.internal.retirement.Drain;
import org.eegflow.host.internal.testing.RecordingFeed;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.pipeline.internal.model.ModelFile;
import org.eegflow.pipeline.internal.window.BlockReader;
import org.eegflow.pipeline.internal.window.WindowStage;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Prediction;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fault run: seven faults here, and fifty through {@code .ci/faults}. */
class FaultIT {
  private static final int FAULTS =
      Integer.getInteger("eegflow.faults", Faults.Kind.values().length);
  private static final long SEED = Long.getLong("eegflow.seed", 1);
  private static final Duration BETWEEN_BLOCKS = Duration.ofMillis(60);

  /** At least one of each recording. */
  private static final int NEW_BLOCKS = 16;

  private static final Duration PATIENCE = Duration.ofMinutes(8);

  /** Every stage that can remember does: filters, pending events, re-centring and smoothing. */
  private static final String PIPELINE =
      """
      windows:
        sliding:
          channels: [C3, Cz, C4]
          preprocess: [{type: butterworth, low: 4, high: 40}]
          cut: {type: sliding, length: 2s, step: 1s, labels: {T1: left, T2: right}}
        cued:
          channels: [C3, Cz, C4]
          preprocess: [{type: fir, low: 8, high: 30}]
          cut: {type: events, labels: {T1: left, T2: right}, start: 0.5s, end: 3.5s}
      features:
        tangent: {from: sliding, prepare: [{type: recenter}], type: tangent-space, context: [previous]}
        power: {from: cued, type: band-power, log: true, context: [running-mean, running-scale]}
      classifiers:
        running: {from: tangent, type: lda}
        smoothed: {from: tangent, type: lda, smooth: 5}
        on-cue: {from: power, type: lda, smooth: 3}
      """;

  @TempDir Path folder;

  private final AtomicBoolean over = new AtomicBoolean();

  @Test
  void noFaultLosesRepeatsOrChangesAPrediction() throws IOException {
    Path table = TestData.data("eegmmidb/dataset.csv");
    Path model = folder.resolve("m.model");
    try (Cluster cluster = new Cluster(folder);
        Admin admin = cluster.kafka.admin()) {
      IntStream.rangeClosed(1, Cluster.BROKERS).forEach(cluster::startBroker);
      Cli.output(
          "train", Files.writeString(folder.resolve("p.yaml"), PIPELINE), table, "--out", model);
      cluster.awaitBrokers();
      Cli.output(
          "deploy",
          model,
          "--kafka=" + cluster.kafka,
          "--kafka-timeout=2m",
          "--replication=3",
          "--partitions=4");
      Cluster.SERVICES.forEach(cluster::addCopy);
      List<DeployedStage> stages = Catalog.read(cluster.kafka).stages();
      Runnable awaitRecovery = () -> awaitRecovery(cluster, admin, stages);

      FutureTask<List<String>> sending = new FutureTask<>(() -> send(cluster.kafka, table, model));
      new Thread(sending).start();
      try {
        Faults faults =
            new Faults(cluster, SEED, awaitRecovery, () -> awaitReplicas(cluster, admin));
        awaitRecovery.run();
        for (int n = 1; n <= FAULTS; n++) {
          System.err.println("Fault " + n + " of " + FAULTS + ": " + faults.strike());
        }
        awaitRecovery.run();
      } finally {
        over.set(true);
      }
      List<String> runs = Clients.await(sending);
      awaitUntil(cluster, new Drain(admin, stages)::isDone);

      List<Prediction> streamed =
          TestCluster.read(
              cluster.kafka, admin, TopicNames.DEFAULT.predictions(), Prediction.class);
      assertEachRunEquals(Cli.output("predict", model, table), runs, streamed);
      assertThat(
              TestCluster.read(
                  cluster.kafka, admin, TopicNames.DEFAULT.deadLetters(), DeadLetter.class))
          .isEmpty();
      System.err.printf(
          "Seed %d, %d faults, %d predictions: none lost, repeated or changed%n",
          SEED, FAULTS, streamed.size());
    }
  }

  /** Sends the recordings again and again while faults strike, and returns the runs' ids. */
  private List<String> send(KafkaAccess kafka, Path table, Path model) {
    List<WindowStage> windows = Releases.windows(ModelFile.read(model));
    List<String> runs = new ArrayList<>();
    try (SampleSender sender = new SampleSender(kafka)) {
      while (!over.get()) {
        RecordingFeed feed =
            new RecordingFeed(sender, table, entry -> BlockReader.open(entry, windows));
        runs.add(feed.run);
        while (feed.hasMore() && !over.get()) {
          feed.sendOne();
          LockSupport.parkNanos(BETWEEN_BLOCKS.toNanos());
        }
        feed.finish();
      }
    }
    return runs;
  }

  /** Waits until blocks that are newer than this call have been answered. */
  private static void awaitRecovery(Cluster cluster, Admin admin, List<DeployedStage> stages) {
    AtomicLong goal = new AtomicLong();
    awaitUntil(
        cluster,
        () -> {
          long sent =
              Topics.ends(admin, TopicNames.DEFAULT.samples()).stream().mapToLong(end -> end).sum();
          goal.compareAndSet(0, sent + NEW_BLOCKS);
          return sent >= goal.get();
        });
    awaitUntil(cluster, new Drain(admin, stages)::isDone);
  }

  private static void awaitReplicas(Cluster cluster, Admin admin) {
    cluster.awaitBrokers();
    awaitUntil(
        cluster,
        () ->
            admin
                .describeTopics(
                    admin.listTopics(new ListTopicsOptions().listInternal(true)).names().get())
                .allTopicNames()
                .get()
                .values()
                .stream()
                .flatMap(topic -> topic.partitions().stream())
                .allMatch(partition -> partition.isr().size() == Cluster.BROKERS));
  }

  private static void awaitUntil(Cluster cluster, Callable<Boolean> condition) {
    try {
      TestCluster.patiently()
          .atMost(PATIENCE)
          .pollInterval(Duration.ofMillis(200))
          .failFast(cluster::requireAlive)
          .ignoreExceptions()
          .until(condition);
    } catch (ConditionTimeoutException e) {
      throw new AssertionError("the stream did not recover:\n" + cluster.output(), e);
    }
  }

  /** In order, for each recording and classifier. */
  private static void assertEachRunEquals(
      String expected, List<String> runs, List<Prediction> streamed) {
    Map<String, List<Prediction>> byRun =
        streamed.stream().collect(Collectors.groupingBy(Prediction::getRun));
    assertThat(byRun.keySet()).containsExactlyInAnyOrderElementsOf(runs);
    Map<String, List<String>> wanted = lanes(expected);
    byRun.forEach(
        (run, predictions) -> {
          Map<String, List<String>> got = lanes(TestCluster.csv(predictions));
          assertThat(got.keySet()).isEqualTo(wanted.keySet());
          got.forEach((lane, rows) -> assertThat(rows).as(run).isEqualTo(wanted.get(lane)));
        });
  }

  private static Map<String, List<String>> lanes(String csv) {
    return csv.lines()
        .skip(1)
        .collect(Collectors.groupingBy(row -> row.split(",")[0] + "," + row.split(",")[1]));
  }
}
