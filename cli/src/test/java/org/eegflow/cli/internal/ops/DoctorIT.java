package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eegflow.host.internal.testing.TestCluster.patiently;

import io.micrometer.core.instrument.Gauge;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.eegflow.broker.internal.BrokerSettings;
import org.eegflow.broker.internal.EmbeddedBroker;
import org.eegflow.cli.internal.Cli;
import org.eegflow.cli.internal.stream.CliCluster;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.doctor.Doctor;
import org.eegflow.deployment.internal.doctor.Role;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.http.HttpSettings;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.messaging.internal.client.ClientFile;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.Sizes;
import org.eegflow.messaging.internal.client.TopicOverrides;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Topics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class DoctorIT {
  @TempDir Path folder;

  @Test
  void topicsWithKafkasDefaultsStopADeploymentUntilTheAdviceIsFollowed() throws IOException {
    Path model = SimulatedRecordings.train(folder, "small", SimulatedRecordings.SMALL_PIPELINE);
    try (CliCluster cluster = new CliCluster()) {
      assertThat(cluster.succeed("doctor")).doesNotContain("error", "not checked", "eeg.");
      List<NewTopic> plain =
          Stream.of("models", "windows.sliding", "predictions")
              .map(name -> new NewTopic("plain." + name, 1, (short) 1))
              .toList();
      plain.get(2).configs(Map.of("cleanup.policy", "compact", "retention.ms", "1000"));
      Clients.await(cluster.admin.createTopics(plain).all());

      Cli refused = cluster.cli("deploy", model, "--prefix=plain", "--partitions=1");
      assertThat(refused.exit()).isEqualTo(2);
      assertThat(refused.err())
          .contains(
              "plain.models has cleanup.policy=delete",
              "plain.windows.sliding has max.message.bytes=1048588",
              "plain.predictions is compacted",
              "plain.predictions keeps records for only 1s");
      KafkaAccess kafka = cluster.kafka.withPrefix("plain");
      assertThat(Catalog.read(kafka).active()).isEmpty();
      try (ServiceHost service =
          ServiceHost.start("features", kafka, HttpSettings.loopback(0), List.of())) {
        Gauge errors =
            service
                .meters()
                .get("eegflow.cluster.findings")
                .tags("check", "topics", "level", "error")
                .gauge();
        patiently().until(() -> errors.value() == 2);
      }

      Cli advice = cluster.cli("doctor", model, "--prefix=plain");
      assertThat(advice.exit()).isEqualTo(1);
      AdminScript.run(cluster.admin, advice.out());
      patiently().until(() -> cluster.cli("doctor", model, "--prefix=plain").exit() == 0);
      assertThat(cluster.cli("deploy", model, "--prefix=plain").err())
          .contains("nothing bounds the size of plain.");
      cluster.succeed("deploy", model, "--prefix=plain", "--retention-size=1GB");
      patiently()
          .untilAsserted(
              () ->
                  assertThat(cluster.succeed("doctor", "--prefix=plain")).doesNotContain("plain."));
    }
  }

  @Test
  void skewIsFoundInBothDirections() {
    try (TestCluster cluster = new TestCluster()) {
      Map.of(600, "10 min ahead of", -600, "10 min behind")
          .forEach(
              (seconds, words) -> {
                Clock wrong = Clock.offset(Clock.systemUTC(), Duration.ofSeconds(seconds));
                assertThat(
                        new Doctor(cluster.kafka, cluster.admin, wrong)
                            .examine(Role.READER, List.of()))
                    .anyMatch(finding -> finding.problem().contains(words));
              });
    }
  }

  @Test
  void sizeBoundDeletesTheOldestSamples() {
    Map<String, String> eager =
        Map.of("log.retention.check.interval.ms", "200", "log.initial.task.delay.ms", "0");
    try (EmbeddedBroker broker =
        EmbeddedBroker.start(BrokerSettings.of(0, 1, List.of(), eager), null)) {
      KafkaAccess kafka =
          new KafkaAccess(
              broker.hosts(),
              ClientFile.NONE,
              Program.PATIENCE,
              new TopicOverrides(null, 1, null, Sizes.parse("20MB")));
      Topics.ensure(kafka);
      try (KafkaProducer<byte[], byte[]> producer = Clients.producer(kafka);
          Admin admin = kafka.admin()) {
        Clients.sendAll(
            producer, Collections.nCopies(15, TestCluster.sample("bed", new byte[4 << 20])));
        // Segments hold four records, and whole ones go while 20 MB stay.
        patiently()
            .until(
                () ->
                    Topics.offsets(admin, "eeg.samples", OffsetSpec.earliest())
                        .equals(List.of(8L)));
      }
    }
  }

  @Test
  void brokerThatIsDownAtTheFirstDeploymentStillGetsItsReplicas() throws IOException {
    List<Integer> controllers = List.of(Program.freePort(), Program.freePort(), Program.freePort());
    List<CompletableFuture<EmbeddedBroker>> nodes =
        Stream.of(1, 2, 3)
            .map(
                node ->
                    BrokerSettings.of(
                        0,
                        node,
                        controllers,
                        Map.of(
                            "controlled.shutdown.enable",
                            "false",
                            "broker.session.timeout.ms",
                            "3000")))
            .map(
                settings ->
                    CompletableFuture.supplyAsync(
                        () -> EmbeddedBroker.start(settings, null),
                        task -> new Thread(task).start()))
            .toList();
    try {
      nodes.forEach(CompletableFuture::join);
      nodes.get(2).join().close();
      KafkaAccess kafka = KafkaAccess.of(nodes.get(0).join().hosts());
      try (Admin admin = kafka.admin()) {
        patiently().until(() -> Clients.await(admin.describeCluster().nodes()).size() == 2);
        Topics.ensure(kafka);
        assertThat(
                Clients.await(admin.describeTopics(kafka.topics().fixed()).allTopicNames())
                    .values())
            .allMatch(topic -> topic.partitions().get(0).replicas().size() == 3);
        Clients.await(admin.createTopics(List.of(new NewTopic("two.samples", 1, (short) 2))).all());
      }
      assertThat(Cli.run("doctor", "--kafka", kafka).out())
          .contains("eeg.samples has replicas out of sync")
          .doesNotContain("min.insync");
      patiently()
          .until(
              () ->
                  Cli.run("doctor", "--kafka", kafka, "--prefix=two")
                      .out()
                      .contains("two.samples has 2 of 3 replicas"));
    } finally {
      nodes.forEach(node -> node.join().close());
    }
  }
}
