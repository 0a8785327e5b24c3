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
import org.eegflow.dashboard.internal.view.ApiJson;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Adds GET routes whose parameters are checked and whose errors are JSON. */
public final class ApiRouter {
  static final String JSON = "application/json";

  private static final Logger LOG = LoggerFactory.getLogger(ApiRouter.class);

  private record Problem(String error) {}

  private final Router router;
  private final Vertx vertx;
  private final WorkerExecutor readers;

  public ApiRouter(Router router, Vertx vertx) {
    this.router = router;
    this.vertx = vertx;
    // Threads of their own, so that a slow broker holds up only the requests that need it.
    readers = vertx.createSharedWorkerExecutor("eegflow-dashboard-read", 3);
  }

  /** Gives malformed, unknown and wrong-method requests a JSON error too. */
  public void addErrorHandlers() {
    Map.of(
            400, "the address is malformed",
            404, "there is nothing at this path; /api/openapi.yaml lists the routes",
            405, "this path does not take that method")
        .forEach(
            (status, reason) ->
                router.errorHandler(
                    status,
                    context -> fail(context.response(), new HttpStatusException(status, reason))));
  }

  Vertx vertx() {
    return vertx;
  }

  /** A route that writes its own response, on the event loop. */
  void get(
      String path, List<String> parameters, BiConsumer<RoutingContext, QueryParameters> handler) {
    router
        .get(path)
        .handler(
            context -> {
              try {
                handler.accept(context, new QueryParameters(context.queryParams(), parameters));
              } catch (HttpStatusException error) {
                fail(context.response(), error);
              }
            });
  }

  /** A route that answers from memory. */
  void json(String path, List<String> parameters, Function<QueryParameters, Object> answer) {
    get(
        path,
        parameters,
        (context, query) ->
            send(
                context.response(),
                vertx.executeBlocking(() -> ApiJson.write(answer.apply(query)), false)));
  }

  /** A route that may have to wait for the broker. */
  void fetchedJson(String path, List<String> parameters, Function<QueryParameters, Object> answer) {
    get(
        path,
        parameters,
        (context, query) ->
            send(
                context.response(),
                fetch(context.response(), () -> ApiJson.write(answer.apply(query)))));
  }

  /** Does work that may wait for the broker, unless the client has left by then. */
  <T> Future<T> fetch(HttpServerResponse response, Supplier<T> work) {
    return readers.executeBlocking(
        () -> {
          if (response.closed()) {
            throw new HttpStatusException(408, "the client has gone");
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

  /** Sends the error, or resets the connection if the headers have already gone out. */
  static void fail(HttpServerResponse response, Throwable cause) {
    HttpStatusException error;
    if (cause instanceof HttpStatusException known) {
      error = known;
    } else if (cause instanceof KafkaException) {
      error = new HttpStatusException(503, "cannot read from Kafka: " + cause.getMessage());
    } else {
      LOG.warn("A request failed", cause);
      error = new HttpStatusException(500, "the dashboard failed; its log says why");
    }
    if (response.headWritten()) {
      response.reset();
    } else {
      byte[] body = ApiJson.write(new Problem(String.valueOf(error.getMessage())));
      end(response.setStatusCode(error.status()), JSON, Buffer.buffer(body));
    }
  }
}
