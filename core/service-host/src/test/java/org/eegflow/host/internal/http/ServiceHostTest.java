package org.eegflow.host.internal.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.vertx.core.Vertx;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ServiceHostTest {
  private static final String TOKEN = "a-token-made-for-this-test";
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final AtomicBoolean WARM = new AtomicBoolean();

  /** Takes connections and never answers, as a hung broker would. */
  private static ServerSocket silentBroker;

  private static ServiceHost open;
  private static ServiceHost guarded;

  @BeforeAll
  static void start() throws IOException {
    silentBroker = new ServerSocket(0, 50, LOOPBACK);
    open = start(HttpSettings.loopback(0));
    guarded = start(new HttpSettings(LOOPBACK, 0, TOKEN, null, 1000));
  }

  private static ServiceHost start(HttpSettings http) {
    ServiceRoutes echo =
        new ServiceRoutes() {
          @Override
          public void configure() {
            host().readyWhen("warm", WARM::get);
            from("platform-http:/echo").setBody().constant("hi");
          }
        };
    KafkaAccess kafka = KafkaAccess.of("127.0.0.1:" + silentBroker.getLocalPort());
    return ServiceHost.start("test", kafka, http, List.of(echo));
  }

  @AfterAll
  static void stop() throws IOException {
    open.close();
    guarded.close();
    silentBroker.close();
  }

  /** The whole answer. A plain socket, since the JDK's client will not send a chosen Host. */
  private static String ask(ServiceHost host, String line, String... headers) throws IOException {
    int port = URI.create(host.url()).getPort();
    List<String> request = new ArrayList<>(List.of(line + " HTTP/1.1", "Connection: close"));
    request.addAll(List.of(headers));
    if (request.stream().noneMatch(header -> header.startsWith("Host:"))) {
      request.add("Host: localhost:" + port);
    }
    try (Socket socket = new Socket(LOOPBACK, port)) {
      socket.getOutputStream().write((String.join("\r\n", request) + "\r\n\r\n").getBytes());
      BufferedReader answer = new BufferedReader(new InputStreamReader(socket.getInputStream()));
      String status = answer.readLine();
      return status.contains(" 413 ")
          ? status
          : status + "\n" + answer.lines().collect(Collectors.joining("\n"));
    }
  }

  @Test
  void camelRoutesAnswerOnTheHostsPort() throws IOException {
    assertThat(ask(open, "GET /echo")).startsWith("HTTP/1.1 200").contains("\nhi");
  }

  @Test
  void requestsAndRoutesShareOneVertx() throws IOException {
    open.router()
        .orElseThrow()
        .get("/owner")
        .handler(
            request ->
                request.end(
                    "same: "
                        + (Vertx.currentContext().owner() == request.vertx()
                            && request.vertx() == open.vertx())));
    assertThat(ask(open, "GET /owner")).contains("same: true");
  }

  @Test
  void readinessNamesWhatItWaitsForWhileHealthStaysUp() throws IOException {
    assertThat(ask(open, "GET /ready")).startsWith("HTTP/1.1 503").contains("\"warm\"");
    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(() -> assertThat(ask(open, "GET /ready")).contains("\"kafka\""));
    assertThat(ask(open, "GET /health")).startsWith("HTTP/1.1 200").contains("UP");
  }

  @Test
  void metricsAreInPrometheusFormat() throws IOException {
    open.meters().counter("eegflow.things").increment(3);
    assertThat(ask(open, "GET /metrics"))
        .contains("eegflow_things_total{service=\"test\"} 3.0", "jvm_threads_live_threads");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Host: other.example",
        "Host: localhost.other.example",
        "Host: 127.0.0.1.other.example:80",
        "Origin: http://other.example",
        "Origin: http://localhost:1",
        "Origin: null"
      })
  void loopbackRefusesForeignHostAndOrigin(String header) throws IOException {
    assertThat(ask(open, "GET /echo", header)).startsWith("HTTP/1.1 403");
  }

  @Test
  void ownPagesAreLetIn() throws IOException {
    assertThat(ask(open, "GET /echo", "Origin: " + open.url())).startsWith("HTTP/1.1 200");
  }

  @Test
  void oversizedRequestIsRefusedBeforeItsBodyIsRead() throws IOException {
    String length = "Content-Length: " + (HttpSettings.MAX_BODY_BYTES + 1);
    assertThat(ask(open, "POST /echo", length)).startsWith("HTTP/1.1 413");
  }

  @Test
  void tokenGuardsAllButHealthAndReadiness() throws IOException {
    for (String path : List.of("/echo", "/metrics", "/health/../metrics", "/echo?token=wrong")) {
      assertThat(ask(guarded, "GET " + path)).as(path).startsWith("HTTP/1.1 401");
    }
    assertThat(ask(guarded, "GET /echo", "Authorization: Bearer x")).startsWith("HTTP/1.1 401");
    assertThat(ask(guarded, "GET /echo", "Authorization: Bearer " + TOKEN)).contains("\nhi");
    assertThat(ask(guarded, "GET /health")).startsWith("HTTP/1.1 200");
  }

  @Test
  void browserTradesTheTokenForACookie() throws IOException {
    assertThat(ask(guarded, "GET /echo?a=1&token=" + TOKEN, "Accept: text/html"))
        .startsWith("HTTP/1.1 303")
        .contains("Location: /echo?a=1\n", "eegflow_token=" + TOKEN)
        .containsIgnoringCase("HttpOnly");
    assertThat(ask(guarded, "GET /echo", "Cookie: eegflow_token=" + TOKEN)).contains("\nhi");
  }

  @Test
  void anyAddressButLoopbackNeedsAToken() {
    assertThatThrownBy(() -> new HttpSettings(InetAddress.getByName("0.0.0.0"), 0, null, null, 1))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("needs a token");
  }

  @Test
  void camelTakesItsOwnSettingsAndClosesResourcesLastFirst() {
    List<Integer> closed = new ArrayList<>();
    try (ServiceHost host =
        ServiceHost.start(
            "test", open.kafka(), null, List.of(), Map.of("camel.main.shutdownTimeout", "7"))) {
      assertThat(host.camel().getShutdownStrategy().getTimeout()).isEqualTo(7);
      host.onStop(() -> closed.add(1));
      host.onStop(() -> closed.add(2));
    }
    assertThat(closed).containsExactly(2, 1);
  }

  @Test
  void takenPortIsNamed() {
    int port = URI.create(open.url()).getPort();
    assertThatThrownBy(() -> start(HttpSettings.loopback(port)))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("cannot listen on 127.0.0.1:" + port);
  }

  @Test
  void eachClientGetsItsOwnShareOfEachSecond() {
    long[] now = {0};
    RateLimit limit = new RateLimit(2, () -> now[0]);
    assertThat(Stream.of("a", "a", "a", "b").map(limit::allows))
        .containsExactly(true, true, false, true);
    now[0] = 1_000_000_000;
    assertThat(limit.allows("a")).isTrue();
  }
}
