package org.eegflow.cli.internal.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.vertx.ext.web.Route;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import org.awaitility.core.ConditionFactory;
import org.eegflow.dashboard.internal.DashboardRoutes;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.http.HttpSettings;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.testing.internal.EventClient;

/** One copy of the dashboard service, and a client of it. */
final class Dashboard implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofMinutes(3);
  private static final ObjectMapper JSON = new ObjectMapper();

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final KafkaAccess kafka;
  private final String token;
  private ServiceHost host;
  private int port;

  Dashboard(KafkaAccess kafka) {
    this(kafka, null);
  }

  Dashboard(KafkaAccess kafka, String token) {
    this.kafka = kafka;
    this.token = token;
    start();
  }

  static ConditionFactory patiently() {
    return await()
        .atMost(PATIENCE)
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(250));
  }

  /** Starts it, after {@link #close} on the port that it had, and waits until it has caught up. */
  void start() {
    HttpSettings http =
        new HttpSettings(
            InetAddress.getLoopbackAddress(),
            port,
            token,
            null,
            HttpSettings.DEFAULT_REQUESTS_PER_SECOND);
    Topics.ensure(kafka);
    host = ServiceHost.start("dashboard", kafka, http, List.of(new DashboardRoutes()));
    port = URI.create(host.url()).getPort();
    patiently()
        .ignoreException(UncheckedIOException.class)
        .until(() -> get("/ready").statusCode() == 200);
  }

  URI address(String path) {
    return URI.create("http://127.0.0.1:" + port + path);
  }

  List<String> apiPaths() {
    return host.router().orElseThrow().getRoutes().stream()
        .map(Route::getPath)
        .filter(path -> path != null && path.startsWith("/api"))
        .toList();
  }

  /** The headers are names and values in turn. */
  HttpResponse<String> get(String path, String... headers) {
    HttpRequest.Builder request = HttpRequest.newBuilder(address(path)).timeout(PATIENCE);
    if (headers.length > 0) {
      request.headers(headers);
    }
    try {
      return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** The answer to a request that must succeed. */
  JsonNode json(String path) {
    return json(path, 200);
  }

  JsonNode json(String path, int status) {
    HttpResponse<String> response = get(path);
    assertThat(response.statusCode()).as("%s: %s", path, response.body()).isEqualTo(status);
    try {
      return JSON.readTree(response.body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  EventClient subscribe(String query, String lastEventId) throws IOException {
    return EventClient.open(address("/api/predictions/stream?" + query), lastEventId);
  }

  @Override
  public void close() {
    if (host != null) {
      host.close();
      host = null;
    }
  }
}
