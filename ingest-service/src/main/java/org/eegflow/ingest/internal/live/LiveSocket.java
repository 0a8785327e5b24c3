package org.eegflow.ingest.internal.live;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.http.ServerWebSocket;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eegflow.messaging.internal.UsageException;
import org.jspecify.annotations.Nullable;

/** One live WebSocket. It reads one message at a time, so TCP slows a sender that is too fast. */
final class LiveSocket {
  private static final short BAD_MESSAGE = 1007;
  private static final short TRY_AGAIN = 1013;
  private static final int WARNINGS_HELD = 32;

  private final ServerWebSocket socket;
  private final Context loop;
  private final Function<byte[], CompletableFuture<LiveInput.Queued>> queue;

  /** Messages that were read and are not yet queued: one, or those that came with a close. */
  private final Deque<byte[]> unqueued = new ArrayDeque<>();

  private Future<?> answered = Future.succeededFuture();
  private @Nullable JsonObject heldBack;
  private boolean failed;

  LiveSocket(
      ServerWebSocket socket,
      Context loop,
      Function<byte[], CompletableFuture<LiveInput.Queued>> queue) {
    this.socket = socket;
    this.loop = loop;
    this.queue = queue;
  }

  void start(Runnable onClose) {
    socket.textMessageHandler(text -> read(text.getBytes(StandardCharsets.UTF_8)));
    socket.binaryMessageHandler(bytes -> read(bytes.getBytes()));
    socket.exceptionHandler(e -> fail(new UsageException(String.valueOf(e.getMessage()), e)));
    socket.drainHandler(room -> Optional.ofNullable(heldBack).ifPresent(this::confirm));
    socket.closeHandler(closed -> onClose.run());
  }

  private void read(byte[] message) {
    if (!failed) {
      socket.pause();
      unqueued.addLast(message);
      if (unqueued.size() == 1) {
        queueFirst();
      }
    }
  }

  private void queueFirst() {
    Future.fromCompletionStage(queue.apply(unqueued.getFirst()), loop)
        .onFailure(this::fail)
        .onSuccess(
            queued -> {
              answered =
                  answered
                      .compose(earlier -> Future.fromCompletionStage(queued.receipt(), loop))
                      .onSuccess(this::confirm)
                      .onFailure(this::fail);
              unqueued.removeFirst();
              if (unqueued.isEmpty()) {
                socket.resume();
              } else {
                queueFirst();
              }
            });
  }

  /** A receipt covers all before it, so a sender that reads none costs only the latest. */
  private void confirm(JsonObject receipt) {
    if (heldBack != null && heldBack.containsKey(LiveInput.WARNINGS)) {
      JsonArray all = heldBack.getJsonArray(LiveInput.WARNINGS).copy();
      for (Object warning : receipt.getJsonArray(LiveInput.WARNINGS, new JsonArray())) {
        if (all.size() < WARNINGS_HELD && !all.contains(warning)) {
          all.add(warning);
        }
      }
      receipt.put(LiveInput.WARNINGS, all);
    }
    heldBack = null;
    if (socket.isClosed()) {
      return;
    }
    if (socket.writeQueueFull()) {
      heldBack = receipt;
    } else {
      socket.writeTextMessage(receipt.encode());
    }
  }

  /** Ends the connection, since taking later messages would hide the hole. */
  private void fail(Throwable failure) {
    if (failed) {
      return;
    }
    failed = true;
    answered.onComplete(
        earlier -> {
          socket.writeTextMessage(JsonObject.of("error", LiveInput.reason(failure)).encode());
          socket.close(LiveInput.status(failure) == 503 ? TRY_AGAIN : BAD_MESSAGE);
          socket.resume();
        });
  }
}
