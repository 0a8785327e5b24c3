package org.eegflow.testing.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads server-sent events from a socket, and only when asked to, so that it can also be slow. */
public final class EventClient implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int PATIENCE_MILLIS = 90_000;

  public record Event(String name, JsonNode json) {}

  private final Socket socket;
  private final BufferedReader lines;
  private String lastId = "";

  private EventClient(Socket socket) throws IOException {
    this.socket = socket;
    lines =
        new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
  }

  /** Returns once the server has named the position from which it will send. */
  public static EventClient open(URI stream, @Nullable String lastEventId) throws IOException {
    Socket socket = new Socket();
    socket.setReceiveBufferSize(64 << 10);
    socket.setSoTimeout(PATIENCE_MILLIS);
    socket.connect(new InetSocketAddress(stream.getHost(), stream.getPort()));
    // HTTP/1.0 has no chunks to unpack.
    String request =
        "GET %s?%s HTTP/1.0\r\nHost: %s\r\n%s\r\n"
            .formatted(
                stream.getRawPath(),
                Objects.requireNonNullElse(stream.getRawQuery(), ""),
                stream.getAuthority(),
                lastEventId == null ? "" : "Last-Event-ID: " + lastEventId + "\r\n");
    socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
    EventClient client = new EventClient(socket);
    String status = client.lines.readLine();
    if (status == null || !status.contains(" 200 ")) {
      client.close();
      throw new IOException("the stream answered " + status);
    }
    client.frame();
    client.frame();
    return client;
  }

  /** The id to resume from. */
  public String lastId() {
    return lastId;
  }

  public List<Event> take(int count) throws IOException {
    List<Event> events = read(count);
    if (events.size() < count) {
      throw new EOFException(
          "the stream ended after " + events.size() + " of " + count + " events");
    }
    return events;
  }

  public List<Event> takeUntilClosed() throws IOException {
    return read(Integer.MAX_VALUE);
  }

  private List<Event> read(int most) throws IOException {
    List<Event> events = new ArrayList<>();
    long giveUp = System.currentTimeMillis() + PATIENCE_MILLIS;
    while (events.size() < most && System.currentTimeMillis() < giveUp) {
      Map<String, String> fields = frame();
      if (fields == null) {
        break;
      }
      String data = fields.get("data");
      if (data != null) {
        events.add(new Event(fields.getOrDefault("event", "message"), JSON.readTree(data)));
      }
    }
    return events;
  }

  /** The fields up to the next empty line; null if the stream ends first. */
  private @Nullable Map<String, String> frame() throws IOException {
    Map<String, String> fields = new HashMap<>();
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      if (line.isEmpty()) {
        lastId = fields.getOrDefault("id", lastId);
        return fields;
      }
      String[] parts = line.split(": ", 2);
      fields.put(parts[0], parts[parts.length - 1]);
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
