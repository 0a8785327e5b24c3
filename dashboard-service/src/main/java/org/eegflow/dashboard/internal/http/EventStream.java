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
import org.eegflow.dashboard.internal.log.Log;
import org.eegflow.dashboard.internal.log.Position;
import org.eegflow.dashboard.internal.view.Published;

/** {@code /api/predictions/stream}: admits subscribers, gives them turns, and drops the stuck. */
public final class EventStream {
  private static final int MOST_SUBSCRIBERS = 500;

  /** Events wait this long at most, and share a write with those that came meanwhile. */
  private static final long TURN_MILLIS = 25;

  private final Supplier<Log<Published>> logs;
  private final Routes routes;
  private final Duration patience;
  private final WorkerExecutor backlog;
  private final AtomicInteger subscribers = new AtomicInteger();
  private final Counter dropped;

  /** A client that takes nothing for longer than the patience is dropped. */
  public EventStream(
      Supplier<Log<Published>> logs, Routes routes, MeterRegistry meters, Duration patience) {
    this.logs = logs;
    this.routes = routes;
    this.patience = patience;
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
    routes.get("/api/predictions/stream", parameters, this::admit);
  }

  private void admit(RoutingContext context, Query query) {
    PredictionFilter filter = new PredictionFilter(query);
    Position end = logs.get().end();
    Position start =
        Optional.ofNullable(context.request().getHeader("Last-Event-ID"))
            .filter(id -> !id.isEmpty())
            .or(() -> query.text("after"))
            .map(text -> PredictionRoutes.position(text, end))
            .orElse(end);
    if (subscribers.get() >= MOST_SUBSCRIBERS) {
      throw new Refusal(503, "this copy has " + MOST_SUBSCRIBERS + " subscribers; start another");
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
            .setPeriodic(TURN_MILLIS, id -> turn(subscriber, context.request().connection(), id));
    subscribers.incrementAndGet();
    response.closeHandler(
        closed -> {
          routes.vertx().cancelTimer(timer);
          subscribers.decrementAndGet();
        });
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The close handler hears of the end.
  private void turn(Subscriber subscriber, HttpConnection connection, long timer) {
    long now = System.nanoTime();
    subscriber.serve(logs.get(), now);
    if (subscriber.blockedNanos(now) > patience.toNanos()) {
      routes.vertx().cancelTimer(timer);
      dropped.increment();
      // Vert.x's own close first waits for the client to take what is queued, which it may never
      // do.
      ((ConnectionBase) connection).channelHandlerContext().close();
    }
  }
}
