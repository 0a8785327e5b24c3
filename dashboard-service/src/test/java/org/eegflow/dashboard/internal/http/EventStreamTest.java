package org.eegflow.dashboard.internal.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.ext.web.Router;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.dashboard.internal.log.MemoryLog;
import org.eegflow.dashboard.internal.view.JsonPrediction;
import org.eegflow.dashboard.internal.view.TestMessages;
import org.eegflow.testing.internal.EventClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class EventStreamTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final MemoryLog<JsonPrediction> log = new MemoryLog<>(3, 100);
  private final MeterRegistry meters = new SimpleMeterRegistry();
  private final Vertx vertx = Vertx.vertx();

  private URI serve(Duration patienceWithClients) {
    Router router = Router.router(vertx);
    new EventStream(() -> log, new ApiRouter(router, vertx), meters, patienceWithClients).add();
    int port =
        vertx
            .createHttpServer(new HttpServerOptions().setSendBufferSize(64 << 10))
            .requestHandler(router)
            .listen(0, "127.0.0.1")
            .toCompletionStage()
            .toCompletableFuture()
            .join()
            .actualPort();
    return URI.create("http://127.0.0.1:" + port + "/api/predictions/stream");
  }

  @AfterEach
  void stop() {
    vertx.close().toCompletionStage().toCompletableFuture().join();
  }

  private void publish(int from, int to) {
    for (int index = from; index < to; index++) {
      log.append(
          index % 3, 0, new JsonPrediction(TestMessages.prediction("bed", "knn", index, "a")));
    }
  }

  private static List<Integer> indexes(List<EventClient.Event> events) {
    return events.stream().map(event -> event.json().get("index").asInt()).sorted().toList();
  }

  private static List<Integer> range(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }

  @Test
  void clientThatTakesNothingIsDroppedAloneAndResumesWithNoneMissed() throws IOException {
    URI stream = serve(Duration.ofMillis(200));
    try (EventClient stuck = EventClient.open(stream, null);
        EventClient fast = EventClient.open(stream, null)) {
      int count = 0;
      // The fast client is never more than a socket's buffer behind, however slow the machine.
      for (; subscribers() == 2; count += 100) {
        assertThat(count).as("events until the stuck client is let go").isLessThan(40_000);
        publish(count, count + 100);
        assertThat(indexes(fast.take(100))).isEqualTo(range(count, count + 100));
      }
      assertThat(meters.counter("eegflow.dashboard.subscribers.dropped").count()).isOne();

      List<EventClient.Event> events = new ArrayList<>(stuck.takeUntilClosed());
      assertThat(events).hasSizeLessThan(count);
      try (EventClient resumed = EventClient.open(stream, stuck.lastId())) {
        events.addAll(resumed.take(count - events.size()));
      }
      assertThat(indexes(events)).isEqualTo(range(0, count));
    }
    await().atMost(PATIENCE).until(() -> subscribers() == 0);
  }

  private double subscribers() {
    return meters.get("eegflow.dashboard.subscribers").gauge().value();
  }

  @Test
  void clientThatLeavesBeforeAnyEventStillMissesNone() throws IOException {
    URI stream = serve(PATIENCE);
    publish(0, 5);
    String id;
    try (EventClient client = EventClient.open(stream, null)) {
      id = client.lastId();
    }
    publish(5, 9);
    try (EventClient client = EventClient.open(stream, id)) {
      assertThat(indexes(client.take(4))).isEqualTo(range(5, 9));
    }
  }

  @Test
  void idOfAnEarlierTopicBringsAGapAndThenAllThereIs() throws IOException {
    publish(0, 4);
    try (EventClient client = EventClient.open(serve(PATIENCE), "1_gone_zz.zz.zz")) {
      assertThat(client.take(1).get(0).name()).isEqualTo("gap");
      assertThat(indexes(client.take(4))).isEqualTo(range(0, 4));
    }
  }

  @Test
  void labelCannotForgeAnEvent() throws IOException {
    String label = "a\n\nevent: gap\r\ndata: {}\n\n";
    try (EventClient client = EventClient.open(serve(PATIENCE), null)) {
      log.append(0, 0, new JsonPrediction(TestMessages.prediction("bed", "knn", 0, label)));
      assertThat(client.take(1).get(0).json().get("label").asText()).isEqualTo(label);
    }
  }
}
