package org.eegflow.cli.internal.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eegflow.cli.internal.dashboard.Dashboard.patiently;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.host.internal.testing.TestBroker;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.internal.wire.Messages;
import org.eegflow.testing.internal.EventClient;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The API as a plain subscriber, through what can happen to a topic. */
class DashboardTopicsIT {
  private static KafkaAccess kafka;
  @AutoClose private static Dashboard dashboard;

  @BeforeAll
  static void start() {
    kafka = TestBroker.fresh();
    dashboard = new Dashboard(kafka);
  }

  private static List<Integer> indexes(EventClient client, int count) throws IOException {
    return client.take(count).stream().map(event -> event.json().path("index").asInt(-1)).toList();
  }

  private static List<Integer> range(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }

  private static List<String> listed(String query) {
    return dashboard.json("/api/predictions?" + query).findValuesAsText("index");
  }

  @Test
  void streamResumesOnAnotherCopyWithNoneMissedOrRepeated() throws IOException {
    String id;
    try (EventClient client = dashboard.subscribe("recording=moving", null)) {
      SimulatedMessages.predict(kafka, "moving", 0, 900);
      assertThat(indexes(client, 350)).isEqualTo(range(0, 350));
      id = client.lastId();
    }
    try (Dashboard other = new Dashboard(kafka);
        EventClient client = other.subscribe("recording=moving", id)) {
      SimulatedMessages.predict(kafka, "moving", 900, 1000);
      assertThat(indexes(client, 650)).isEqualTo(range(350, 1000));
    }
  }

  @Test
  void historyBeyondMemoryComesFromKafkaAndItsExpiryIsAnnounced() throws IOException {
    String query = "recording=long";
    String start = dashboard.json("/api/predictions?" + query).get("cursor").asText();
    List<Prediction> heavy =
        IntStream.range(0, 1200).mapToObj(i -> SimulatedMessages.prediction("long", i)).toList();
    heavy.forEach(prediction -> prediction.setStage("x".repeat(10_000)));
    SimulatedMessages.send(kafka, TopicNames.DEFAULT.predictions(), heavy);
    patiently()
        .untilAsserted(
            () ->
                assertThat(
                        dashboard.json("/api/recordings?" + query).findValuesAsText("predictions"))
                    .containsExactly("1200"));
    try (EventClient client = dashboard.subscribe(query, start)) {
      assertThat(indexes(client, 1200)).isEqualTo(range(0, 1200));
    }
    assertThat(dashboard.get("/api/predictions?format=csv&" + query).body()).hasLineCount(1201);

    expireAllPredictions();
    SimulatedMessages.predict(kafka, "long", 1200, 1201);

    try (EventClient client = dashboard.subscribe(query, start)) {
      assertThat(client.take(1).get(0).name()).isEqualTo("gap");
      assertThat(indexes(client, 1)).containsExactly(1200);
    }
    assertThat(dashboard.json("/api/predictions?after=" + start).get("gap").asBoolean()).isTrue();
  }

  private static void expireAllPredictions() {
    try (Admin admin = kafka.admin()) {
      List<Long> ends = Topics.ends(admin, TopicNames.DEFAULT.predictions());
      Map<TopicPartition, RecordsToDelete> all = new HashMap<>();
      range(0, ends.size())
          .forEach(
              p ->
                  all.put(
                      new TopicPartition(TopicNames.DEFAULT.predictions(), p),
                      RecordsToDelete.beforeOffset(ends.get(p))));
      Clients.await(admin.deleteRecords(all).all());
    }
  }

  @Test
  void abortedUnreadableAndPrivateRecordsAreNeverShown() throws IOException {
    Prediction scoped = SimulatedMessages.prediction("mixed", 2);
    scoped.setScope("one run");
    try (EventClient client = dashboard.subscribe("recording=mixed", null);
        KafkaProducer<byte[], byte[]> producer = Clients.transactional(kafka, "mixed")) {
      producer.beginTransaction();
      Clients.sendAll(
          producer,
          List.of(
              SimulatedMessages.record(
                  TopicNames.DEFAULT.predictions(), SimulatedMessages.prediction("mixed", 1))));
      producer.abortTransaction();
      producer.beginTransaction();
      byte[] key = "mixed".getBytes(UTF_8);
      Clients.sendAll(
          producer,
          List.of(
              new ProducerRecord<>(TopicNames.DEFAULT.predictions(), key, key),
              new ProducerRecord<>(TopicNames.DEFAULT.predictions(), key, null),
              SimulatedMessages.record(TopicNames.DEFAULT.predictions(), scoped),
              SimulatedMessages.record(
                  TopicNames.DEFAULT.predictions(), SimulatedMessages.prediction("mixed", 3))));
      producer.commitTransaction();

      assertThat(indexes(client, 1)).containsExactly(3);
    }
    assertThat(listed("recording=mixed")).containsExactly("3");
  }

  @Test
  void sinceLeavesOutWhatCameEarlier() {
    SimulatedMessages.predict(kafka, "timed", 0, 1);
    patiently().until(() -> listed("recording=timed").size() == 1);
    Instant later =
        Instant.parse(dashboard.json("/api/predictions?recording=timed").findValue("time").asText())
            .plusMillis(1);
    SimulatedMessages.predict(kafka, "timed", 1, 2);
    patiently().until(() -> listed("recording=timed").size() == 2);

    assertThat(listed("recording=timed&since=" + later)).containsExactly("1");
  }

  @Test
  void openStreamTakesInAPartitionThatIsAdded() throws IOException {
    try (Admin admin = kafka.admin();
        EventClient client = dashboard.subscribe("recording=added", null)) {
      int added = Topics.ends(admin, TopicNames.DEFAULT.predictions()).size();
      Clients.await(
          admin
              .createPartitions(
                  Map.of(TopicNames.DEFAULT.predictions(), NewPartitions.increaseTo(added + 1)))
              .all());
      try (KafkaProducer<byte[], byte[]> producer = Clients.producer(kafka)) {
        Clients.sendAll(
            producer,
            List.of(
                new ProducerRecord<>(
                    TopicNames.DEFAULT.predictions(),
                    added,
                    null,
                    Messages.encode(SimulatedMessages.prediction("added", 7)))));
      }

      assertThat(indexes(client, 1)).containsExactly(7);
    }
  }

  @Test
  void everyRouteKeepsTheRulesOfTokenHostAndOrigin() throws IOException {
    String token = "a-token-for-this-test";
    try (Dashboard guarded = new Dashboard(kafka, token)) {
      assertThat(guarded.get("/api/recordings", "Authorization", "Bearer " + token).statusCode())
          .isEqualTo(200);
      guarded.subscribe("token=" + token, null).close();
      for (String path : Stream.concat(Stream.of("/"), guarded.apiPaths().stream()).toList()) {
        String withToken = path + "?token=" + token;
        assertThat(guarded.get(path).statusCode()).as(path).isEqualTo(401);
        assertThat(guarded.get(withToken, "Origin", "https://elsewhere.example").statusCode())
            .as(path)
            .isEqualTo(403);
        assertThat(statusLine(guarded, withToken, "elsewhere.example")).as(path).contains(" 403 ");
      }
    }
  }

  @Test
  void malformedAddressIsABadRequest() throws IOException {
    assertThat(statusLine(dashboard, "/api/recordings?search=100%", "localhost")).contains(" 400 ");
  }

  /** Java's HTTP client sends neither a Host header of one's choice nor a malformed address. */
  private static String statusLine(Dashboard target, String path, String host) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), target.address("").getPort())) {
      socket.setSoTimeout((int) Dashboard.PATIENCE.toMillis());
      socket
          .getOutputStream()
          .write("GET %s HTTP/1.1\r\nHost: %s\r\n\r\n".formatted(path, host).getBytes(UTF_8));
      return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
    }
  }
}
