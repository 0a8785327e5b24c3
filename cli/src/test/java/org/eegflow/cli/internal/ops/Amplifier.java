package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.ingest.internal.live.LiveInput;
import org.eegflow.methods.internal.cut.Marker;
import org.eegflow.pipeline.internal.window.Block;
import org.eegflow.pipeline.internal.window.BlockReader;
import org.eegflow.recordings.DatasetEntry;

/** Three channels of a real recording, and the means to send them to {@code /api/live}. */
final class Amplifier {
  static final List<String> CHANNELS = List.of("C3..", "Cz..", "C4..");
  static final int RATE = 160;
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  private final URI address;
  private final float[][] samples;
  private final List<Marker> events;

  Amplifier(String serviceUrl) {
    address = URI.create(serviceUrl + LiveInput.PATH);
    try (BlockReader reader = BlockReader.open(DatasetEntry.of(Imagery.recording()), 1000)) {
      Block whole = reader.next();
      samples =
          CHANNELS.stream()
              .map(name -> whole.samples()[reader.source().channels().indexOf(name)])
              .toArray(float[][]::new);
      events = whole.events();
    }
  }

  int length() {
    return samples[0].length;
  }

  float[][] slice(int from, int length) {
    return Stream.of(samples)
        .map(row -> Arrays.copyOfRange(row, from, Math.min(row.length, from + length)))
        .toArray(float[][]::new);
  }

  List<Map<String, Object>> eventsBetween(double from, double to) {
    return events.stream()
        .filter(event -> event.onset() >= from && event.onset() < to)
        .map(
            e ->
                Map.<String, Object>of(
                    "onset", e.onset(), "duration", e.duration(), "text", e.text()))
        .toList();
  }

  /** A message that stands alone: these samples, with their events and place. */
  Map<String, Object> block(int from, int length) {
    return Map.of(
        "channels",
        CHANNELS,
        "rate",
        RATE,
        "firstSample",
        from,
        "samples",
        slice(from, length),
        "events",
        eventsBetween(from / (double) RATE, (from + length) / (double) RATE));
  }

  private static String json(String recording, Map<String, Object> fields) {
    return JSON.<ObjectNode>valueToTree(fields)
        .put("recording", recording)
        .put("run", "live")
        .toString();
  }

  void post(String recording, Map<String, Object> fields) {
    HttpResponse<String> answer = tryPost(recording, fields);
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
  }

  HttpResponse<String> tryPost(String recording, Map<String, Object> fields) {
    HttpRequest request =
        HttpRequest.newBuilder(address)
            .POST(HttpRequest.BodyPublishers.ofString(json(recording, fields)))
            .build();
    return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
  }

  Connection connect(String recording) {
    return new Connection(recording);
  }

  /** A WebSocket and what has come back on it. */
  final class Connection implements WebSocket.Listener, AutoCloseable {
    final List<String> answers = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Integer> closed = new CompletableFuture<>();
    private final String recording;
    private final WebSocket socket;

    private Connection(String recording) {
      this.recording = recording;
      socket =
          HTTP.newWebSocketBuilder()
              .buildAsync(URI.create(address.toString().replaceFirst("http", "ws")), this)
              .join();
    }

    void send(Map<String, Object> fields) {
      socket.sendText(json(recording, fields), true).join();
    }

    void awaitAnswer(String text) {
      await()
          .atMost(Program.PATIENCE)
          .pollDelay(Duration.ZERO)
          .until(() -> answers.toString().contains(text));
    }

    int closeCode() {
      return closed.orTimeout(Program.PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
      answers.add(text.toString());
      return WebSocket.Listener.super.onText(from, text, last);
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
      closed.complete(status);
      return null;
    }

    /** As a pulled cable would, with no goodbye. */
    @Override
    public void close() {
      socket.abort();
    }
  }
}
