package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eegflow.host.internal.testing.TestCluster.patiently;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.common.config.ConfigResource;
import org.eegflow.cli.internal.stream.CliCluster;
import org.eegflow.client.EegflowClient;
import org.eegflow.client.PredictionSubscription;
import org.eegflow.client.Start;
import org.eegflow.dashboard.internal.DashboardRoutes;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.http.HttpSettings;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestBroker;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.messaging.internal.client.ClientFile;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicOverrides;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Topics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A reader changes nothing on the cluster, and shows nobody's private traffic. */
@Tag("slow")
class ReadersIT {
  @TempDir Path folder;

  /** Every topic with its settings and end offsets, and every group. */
  private static String state(TestCluster cluster) {
    Map<String, Object> state = new TreeMap<>(Map.of("groups", new TreeSet<>(cluster.groups())));
    for (String name : Clients.await(cluster.admin.listTopics().names())) {
      ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, name);
      Config config = Clients.await(cluster.admin.describeConfigs(List.of(topic)).all()).get(topic);
      state.put(
          name,
          List.of(
              config.get("retention.ms").value(),
              config.get("retention.bytes").value(),
              Topics.ends(cluster.admin, name)));
    }
    return state.toString();
  }

  @Test
  void readersLeaveAUsedAndAnUnusedPrefixAsTheyFindThem() throws Exception {
    Path settings =
        Files.writeString(folder.resolve("settings"), "retention=1s\nretention-size=1MB\n");
    try (CliCluster cluster = new CliCluster()) {
      String before = state(cluster);
      for (String prefix : List.of("eeg", "unused")) {
        for (String command :
            List.of(
                "tail --idle=200ms",
                "tail --episodes --idle=200ms",
                "status --interval=0",
                "archive --list",
                "dead-letters",
                "doctor")) {
          cluster.succeed(
              Stream.concat(
                      Stream.of(command.split(" ")),
                      Stream.of("--prefix", prefix, "--config", settings))
                  .toArray());
        }
        KafkaAccess kafka =
            new KafkaAccess(
                    cluster.kafka.hosts(),
                    ClientFile.NONE,
                    Program.PATIENCE,
                    new TopicOverrides(Duration.ofSeconds(1), null, null))
                .withPrefix(prefix);
        ServiceHost.start(
                "dashboard", kafka, HttpSettings.loopback(0), List.of(new DashboardRoutes()))
            .close();
        try (EegflowClient client = EegflowClient.builder(kafka.hosts()).prefix(prefix).connect();
            PredictionSubscription predictions = client.subscribe(Start.NOW)) {
          assertThat(predictions.poll(Duration.ofMillis(50), each -> {})).isZero();
        }
      }
      assertThat(state(cluster)).isEqualTo(before);
    }
  }

  @Test
  void dashboardThatStartsFirstSaysSoAndServesOnceTheTopicsExist() throws Exception {
    KafkaAccess kafka = TestBroker.fresh();
    try (ServiceHost host =
        ServiceHost.start(
            "dashboard", kafka, HttpSettings.loopback(0), List.of(new DashboardRoutes()))) {
      HttpClient http = HttpClient.newHttpClient();
      HttpRequest request =
          HttpRequest.newBuilder(URI.create(host.url() + "/api/recordings")).build();
      assertThat(http.send(request, HttpResponse.BodyHandlers.ofString()).body())
          .contains("waiting for the topics");
      Topics.ensure(kafka);
      patiently()
          .until(
              () -> http.send(request, HttpResponse.BodyHandlers.ofString()).statusCode() == 200);
    }
  }

  @Test
  void tailDoesNotPrintSomebodysRun() throws IOException {
    Path model = SimulatedRecordings.train(folder, "small", SimulatedRecordings.SMALL_PIPELINE);
    try (CliCluster cluster = new CliCluster()) {
      assertThat(TestCluster.rows(cluster.succeed("run", model, folder.resolve("bed0.csv"))))
          .isNotEmpty();
      assertThat(TestCluster.rows(cluster.succeed("tail", "--from-start", "--idle=200ms")))
          .isEmpty();
    }
  }
}
