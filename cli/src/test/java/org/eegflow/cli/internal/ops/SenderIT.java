package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eegflow.host.internal.testing.TestCluster.patiently;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eegflow.client.EegflowClient;
import org.eegflow.deployment.internal.deadletter.DeadLetterStore;
import org.eegflow.deployment.internal.release.Deployer;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.http.HttpSettings;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.host.internal.testing.TestCluster;
import org.eegflow.ingest.internal.SourceRoutes;
import org.eegflow.ingest.internal.live.LiveInput;
import org.eegflow.ingest.internal.window.WindowRoutes;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.pipeline.SampleWriter;
import org.eegflow.pipeline.SignalInfo;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a sender hears of samples that get no prediction, and what is never sent twice. */
class SenderIT {
  private static final List<String> CHANNELS = List.of("C3", "Cz", "C4", "Pz");

  @TempDir Path folder;
  @AutoClose private final TestCluster cluster = new TestCluster();
  private final HttpClient http = HttpClient.newHttpClient();

  private void deployAndCutWindows() throws IOException {
    Deployer.deploy(
        cluster.kafka, SimulatedRecordings.model(folder, SimulatedRecordings.SMALL_PIPELINE), "m");
    cluster.start(List.of(new WindowRoutes(StageSettings.ALL)));
  }

  private static String block(String recording, double rate, long first, int value) {
    return JsonObject.of(
            "recording",
            recording,
            "run",
            "1",
            "channels",
            CHANNELS,
            "rate",
            rate,
            "firstSample",
            first,
            "samples",
            Collections.nCopies(4, List.of(value, 2)))
        .encode();
  }

  private HttpResponse<String> post(ServiceHost door, String body) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(door.url() + LiveInput.PATH))
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build();
    return http.send(request, HttpResponse.BodyHandlers.ofString());
  }

  @Test
  void postsSocketsAndTheJavaClientAreTold() throws Exception {
    try (ServiceHost door =
        ServiceHost.start(
            "door", cluster.kafka, HttpSettings.loopback(0), List.of(new SourceRoutes(null)))) {
      HttpResponse<String> slow = post(door, block("slow", 0.004, 0, 1));
      assertThat(slow.statusCode()).isEqualTo(400);
      assertThat(slow.body()).contains("from 1 to 50000 Hz");
      patiently()
          .until(() -> post(door, block("a", 128, 0, 1)).body().contains("no model is deployed"));

      deployAndCutWindows();
      patiently()
          .until(() -> post(door, block("b", 250, 0, 1)).body().contains("the model takes 128 Hz"));
      assertThat(post(door, block("c", 128, 0, 1)).body()).isEqualTo("{\"run\":\"1\",\"next\":2}");
      patiently()
          .until(() -> post(door, block("c", 128, 0, 5)).body().contains("went back from 2 to 0"));

      StringBuffer heard = new StringBuffer();
      WebSocket socket =
          http.newWebSocketBuilder()
              .buildAsync(
                  URI.create(door.url().replace("http", "ws") + LiveInput.PATH),
                  new WebSocket.Listener() {
                    @Override
                    public CompletionStage<?> onText(
                        WebSocket from, CharSequence text, boolean last) {
                      heard.append(text);
                      return WebSocket.Listener.super.onText(from, text, last);
                    }
                  })
              .join();
      for (long first : new long[] {0, 4, 2}) {
        socket.sendText(block("d", 128, first, 1), true).join();
      }
      patiently()
          .until(
              () -> {
                socket.sendText("{}", true).join();
                return heard.toString().contains("samples 2 to 3 are dropped");
              });
      socket.abort();
    }

    List<String> warnings = new CopyOnWriteArrayList<>();
    try (EegflowClient client =
            EegflowClient.builder(cluster.kafka.hosts()).warnings(warnings::add).connect();
        SampleWriter writer = client.open(SignalInfo.of("e", List.of("O1"), 128))) {
      writer.write(new float[1][10]);
      patiently().until(() -> !warnings.isEmpty());
    }
    assertThat(warnings).singleElement().asString().startsWith("e: ").contains("C3");
  }

  @Test
  void aLetterStaysResentWhenKafkaForgetsIdleGroups() throws IOException {
    deployAndCutWindows();
    cluster.sendRecords(List.of(TestCluster.sample("bed", new byte[] {1})));
    patiently().until(() -> !cluster.letters().isEmpty());
    DeadLetterStore store = new DeadLetterStore(cluster.kafka, cluster.admin);
    assertThat(store.resend(Set.of(0L))).containsExactly(0L);

    String group = cluster.kafka.topics().group("dead-letters");
    patiently()
        .ignoreExceptions()
        .untilAsserted(
            () -> Clients.await(cluster.admin.deleteConsumerGroups(List.of(group)).all()));

    assertThat(store.resend(Set.of(0L))).isEmpty();
  }
}
