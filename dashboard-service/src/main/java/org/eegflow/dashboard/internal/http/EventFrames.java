package org.eegflow.dashboard.internal.http;

import io.vertx.core.buffer.Buffer;
import java.nio.charset.StandardCharsets;
import org.eegflow.dashboard.internal.log.Entry;
import org.eegflow.dashboard.internal.log.Position;
import org.eegflow.dashboard.internal.view.Published;

/** The wire format of server-sent events. */
final class EventFrames {
  private static final byte[] ID = ascii("id: ");
  private static final byte[] DATA = ascii("\ndata: ");
  private static final byte[] END = ascii("\n\n");

  private EventFrames() {}

  /** Gives the client a place to resume from before any event has come, or while none matches. */
  static Buffer heartbeat(Position position) {
    return Buffer.buffer("retry: 1000\nid: " + position + "\n\n");
  }

  static Buffer gap(Position position) {
    return Buffer.buffer(
        "event: gap\nid: "
            + position
            + "\ndata: {\"reason\":\"Kafka no longer holds the predictions after the last id\"}\n\n");
  }

  /** Appends a prediction, with the position just after it as its id. */
  static void append(Buffer out, Position after, Entry<Published> entry) {
    out.appendBytes(ID).appendBytes(ascii(after.toString()));
    out.appendBytes(DATA).appendBytes(Published.json(entry)).appendBytes(END);
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
