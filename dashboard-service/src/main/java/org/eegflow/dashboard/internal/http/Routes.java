package org.eegflow.dashboard.internal.http;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.eegflow.dashboard.internal.view.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Adds GET routes whose parameters are checked and whose errors are JSON. */
public final class Routes {
  static final String JSON = "application/json";

  private static final Logger LOG = LoggerFactory.getLogger(Routes.class);

  private record Problem(String error) {}

  private final Router router;
  private final Vertx vertx;
  private final WorkerExecutor readers;

  public Routes(Router router, Vertx vertx) {
    this.router = router;
    this.vertx = vertx;
    // Threads of their own, so that a slow broker holds up only the requests that need it.
    readers = vertx.createSharedWorkerExecutor("eegflow-dashboard-read", 3);
  }

  /** Words the router's own refusals as the routes word theirs. */
  public void explainUnrouted() {
    Map.of(
            400, "the address is malformed",
            404, "there is nothing at this path; /api/openapi.yaml lists the routes",
            405, "this path does not take that method")
        .forEach(
            (status, reason) ->
                router.errorHandler(
                    status, context -> fail(context.response(), new Refusal(status, reason))));
  }

  Vertx vertx() {
    return vertx;
  }

  /** A route that writes its own response, on the event loop. */
  void get(String path, List<String> parameters, BiConsumer<RoutingContext, Query> handler) {
    router
        .get(path)
        .handler(
            context -> {
              try {
                handler.accept(context, new Query(context.queryParams(), parameters));
              } catch (Refusal refusal) {
                fail(context.response(), refusal);
              }
            });
  }

  /** A route that answers from memory. */
  void json(String path, List<String> parameters, Function<Query, Object> answer) {
    get(
        path,
        parameters,
        (context, query) ->
            send(
                context.response(),
                vertx.executeBlocking(() -> Json.write(answer.apply(query)), false)));
  }

  /** A route that may have to wait for the broker. */
  void fetchedJson(String path, List<String> parameters, Function<Query, Object> answer) {
    get(
        path,
        parameters,
        (context, query) ->
            send(
                context.response(),
                fetch(context.response(), () -> Json.write(answer.apply(query)))));
  }

  /** Does work that may wait for the broker, unless the client has left by then. */
  <T> Future<T> fetch(HttpServerResponse response, Supplier<T> work) {
    return readers.executeBlocking(
        () -> {
          if (response.closed()) {
            throw new Refusal(408, "the client has gone");
          }
          return work.get();
        },
        false);
  }

  private static void send(HttpServerResponse response, Future<byte[]> json) {
    json.onComplete(
        body -> end(response, JSON, Buffer.buffer(body)), cause -> fail(response, cause));
  }

  static void end(HttpServerResponse response, String type, Buffer body) {
    if (!response.closed()) {
      response.putHeader("Content-Type", type).end(body);
    }
  }

  /** Answers with the error or, if the answer has begun, breaks it off so that the client knows. */
  static void fail(HttpServerResponse response, Throwable cause) {
    Refusal refusal;
    if (cause instanceof Refusal known) {
      refusal = known;
    } else if (cause instanceof KafkaException) {
      refusal = new Refusal(503, "cannot read from Kafka: " + cause.getMessage());
    } else {
      LOG.warn("A request failed", cause);
      refusal = new Refusal(500, "the dashboard failed; its log says why");
    }
    if (response.headWritten()) {
      response.reset();
    } else {
      byte[] body = Json.write(new Problem(String.valueOf(refusal.getMessage())));
      end(response.setStatusCode(refusal.status()), JSON, Buffer.buffer(body));
    }
  }
}
