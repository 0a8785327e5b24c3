package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.cli.internal.Cli;
import org.eegflow.client.internal.Replay;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.host.internal.testing.TestBroker;
import org.eegflow.ingest.internal.window.WindowRoutes;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.pipeline.internal.Progress;
import org.eegflow.recordings.DatasetEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatusIT {
  private final KafkaAccess kafka = TestBroker.fresh();
  @TempDir Path folder;

  private JsonNode stage(String name, String interval) throws IOException {
    JsonNode status =
        new ObjectMapper()
            .readTree(Cli.output("status", "--json", "--interval", interval, "--kafka", kafka));
    return status
        .get("stages")
        .valueStream()
        .filter(stage -> stage.get("name").asText().equals(name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void commandsThatOnlyLookCreateNoTopic() throws Exception {
    assertThat(Cli.output("status", "--kafka", kafka))
        .contains("No model is deployed.", "No dead letters.");
    assertThat(Cli.output("dead-letters", "--kafka", kafka)).isEmpty();
    assertThat(Cli.output("archive", "--list", "--kafka", kafka)).hasLineCount(1);
    try (Admin admin = kafka.admin()) {
      assertThat(admin.listTopics().names().get()).isEmpty();
    }
  }

  @Test
  void stageThatNobodyRunsShowsItsLagAndWhatExpiredAndThenItsThroughput() throws Exception {
    Cli.output("deploy", Imagery.train(folder), "--kafka", kafka, "--partitions", 1);
    Cli.output("replay", Imagery.recording(), "--end", 40, "--speed", "max", "--kafka", kafka);
    try (Admin admin = kafka.admin()) {
      long end = Topics.ends(admin, TopicNames.DEFAULT.samples()).get(0);
      admin
          .deleteRecords(
              Map.of(
                  new TopicPartition(TopicNames.DEFAULT.samples(), 0),
                  RecordsToDelete.beforeOffset(end - 3)))
          .all()
          .get();
    }
    assertThat(stage("sliding", "0").get("lag").asInt()).isEqualTo(3);
    assertThat(Cli.output("status", "--interval", "0", "--kafka", kafka))
        .containsPattern("sliding .* no service runs it; \\d+ offsets expired unread");

    AtomicBoolean seen = new AtomicBoolean();
    CompletableFuture<?> sending =
        CompletableFuture.runAsync(
            () -> {
              while (!seen.get()) {
                new Replay(kafka, 1)
                    .until(seen::get)
                    .send(List.of(DatasetEntry.of(Imagery.recording())), Progress.SILENT);
              }
            });
    ServiceHost ingest =
        ServiceHost.start("ingest", kafka, null, List.of(new WindowRoutes(StageSettings.ALL)));
    try (ingest) {
      await()
          .atMost(Program.PATIENCE)
          .until(() -> stage("sliding", "300ms").get("records_per_second").asDouble() > 0);
    } finally {
      seen.set(true);
      sending.join();
    }
    assertThat(Cli.output("dead-letters", "--stage", "sliding", "--kafka", kafka))
        .contains("expired", "deleted before they were read");
  }

  @ParameterizedTest
  @ValueSource(strings = {"status", "tail", "archive", "serve features"})
  void unreachableBrokerIsNamed(String command) throws IOException {
    // The port is ours, and nothing listens on it.
    try (Socket closed = new Socket()) {
      closed.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      String hosts = "127.0.0.1:" + closed.getLocalPort();
      Cli result =
          Cli.run((Object[]) (command + " --kafka-timeout 200ms --kafka " + hosts).split(" "));
      assertThat(result.exit()).isEqualTo(1);
      assertThat(result.err()).hasLineCount(1).contains("cannot reach Kafka at " + hosts);
    }
  }
}
