package org.eegflow.dashboard.internal.http;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.eegflow.dashboard.internal.log.MessageLog;
import org.eegflow.dashboard.internal.log.TopicPosition;
import org.eegflow.dashboard.internal.view.JsonPrediction;

/** {@code /api/predictions/stream}: writes to subscribers, and drops those that stop reading. */
public final class EventStream {
  private static final int MOST_SUBSCRIBERS = 500;

  /** The interval between writes to a subscriber. The events of one interval go out together. */
  private static final long WRITE_INTERVAL_MILLIS = 25;

  private final Supplier<MessageLog<JsonPrediction>> logs;
  private final ApiRouter routes;
  private final Duration writeTimeout;
  private final WorkerExecutor backlog;
  private final AtomicInteger subscribers = new AtomicInteger();
  private final Counter dropped;

  /** A client that reads nothing for longer than {@code writeTimeout} is disconnected. */
  public EventStream(
      Supplier<MessageLog<JsonPrediction>> logs,
      ApiRouter routes,
      MeterRegistry meters,
      Duration writeTimeout) {
    this.logs = logs;
    this.routes = routes;
    this.writeTimeout = writeTimeout;
    backlog = routes.vertx().createSharedWorkerExecutor("eegflow-dashboard-backlog", 1);
    Gauge.builder("eegflow.dashboard.subscribers", subscribers::get)
        .description("Open event streams")
        .register(meters);
    dropped =
        Counter.builder("eegflow.dashboard.subscribers.dropped")
            .description("Event streams closed because the client took nothing")
            .register(meters);
  }

  public void add() {
    List<String> parameters = new ArrayList<>(PredictionFilter.PARAMETERS);
    parameters.add("after");
    routes.get("/api/predictions/stream", parameters, this::accept);
  }

  private void accept(RoutingContext context, QueryParameters query) {
    PredictionFilter filter = new PredictionFilter(query);
    TopicPosition end = logs.get().end();
    TopicPosition start =
        Optional.ofNullable(context.request().getHeader("Last-Event-ID"))
            .filter(id -> !id.isEmpty())
            .or(() -> query.text("after"))
            .map(text -> PredictionRoutes.position(text, end))
            .orElse(end);
    if (subscribers.get() >= MOST_SUBSCRIBERS) {
      throw new HttpStatusException(
          503, "this copy has " + MOST_SUBSCRIBERS + " subscribers; start another");
    }
    HttpServerResponse response =
        context
            .response()
            .setChunked(true)
            .putHeader("Content-Type", "text/event-stream; charset=utf-8")
            // Tells nginx not to hold events back.
            .putHeader("X-Accel-Buffering", "no");
    Subscriber subscriber =
        new Subscriber(
            response,
            filter,
            read -> backlog.executeBlocking(read::get, false),
            start,
            System.nanoTime());
    long timer =
        routes
            .vertx()
            .setPeriodic(
                WRITE_INTERVAL_MILLIS,
                id -> serveOrDrop(subscriber, context.request().connection(), id));
    subscribers.incrementAndGet();
    response.closeHandler(
        closed -> {
          routes.vertx().cancelTimer(timer);
          subscribers.decrementAndGet();
        });
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The close handler does the cleaning up.
  private void serveOrDrop(Subscriber subscriber, HttpConnection connection, long timer) {
    long now = System.nanoTime();
    subscriber.serve(logs.get(), now);
    if (subscriber.blockedNanos(now) > writeTimeout.toNanos()) {
      routes.vertx().cancelTimer(timer);
      dropped.increment();
      // Vert.x's own close first waits for the client to take what is queued, which it may never
      // do.
      ((ConnectionBase) connection).channelHandlerContext().close();
    }
  }
}
