package org.eegflow.dashboard.internal.http;

import io.vertx.core.buffer.Buffer;
import java.nio.charset.StandardCharsets;
import org.eegflow.dashboard.internal.log.LogEntry;
import org.eegflow.dashboard.internal.log.TopicPosition;
import org.eegflow.dashboard.internal.view.JsonPrediction;

/** The wire format of server-sent events. */
final class EventFrames {
  private static final byte[] ID = ascii("id: ");
  private static final byte[] DATA = ascii("\ndata: ");
  private static final byte[] END = ascii("\n\n");

  private EventFrames() {}

  /** A frame without data, whose id lets a client resume even if it has had no prediction yet. */
  static Buffer heartbeat(TopicPosition position) {
    return Buffer.buffer("retry: 1000\nid: " + position + "\n\n");
  }

  static Buffer gap(TopicPosition position) {
    return Buffer.buffer(
        "event: gap\nid: "
            + position
            + "\ndata: {\"reason\":\"Kafka no longer holds the predictions after the last id\"}\n\n");
  }

  /** Appends a prediction, with the position just after it as its id. */
  static void append(Buffer out, TopicPosition after, LogEntry<JsonPrediction> entry) {
    out.appendBytes(ID).appendBytes(ascii(after.toString()));
    out.appendBytes(DATA).appendBytes(JsonPrediction.json(entry)).appendBytes(END);
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
