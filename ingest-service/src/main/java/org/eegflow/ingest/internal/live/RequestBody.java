package org.eegflow.ingest.internal.live;

import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import org.eegflow.host.internal.http.HttpSettings;
import org.eegflow.messaging.internal.UsageException;

/** Reads a body as plain bytes. Vert.x would parse it as a form, which curl says it is. */
final class RequestBody {
  static final class TooLarge extends UsageException {
    TooLarge() {
      super("a request may hold " + HttpSettings.MAX_BODY_BYTES + " bytes");
    }
  }

  private RequestBody() {}

  static void read(HttpServerRequest request, Promise<byte[]> result) {
    Buffer body = Buffer.buffer();
    request
        .exceptionHandler(result::tryFail)
        .endHandler(end -> result.tryComplete(body.getBytes()))
        .handler(
            piece -> {
              if (body.length() + piece.length() > HttpSettings.MAX_BODY_BYTES) {
                result.tryFail(new TooLarge());
              } else {
                body.appendBuffer(piece);
              }
            });
  }
}
