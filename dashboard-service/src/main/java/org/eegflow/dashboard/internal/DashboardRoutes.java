package org.eegflow.dashboard.internal;

import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.dashboard.internal.http.ApiRouter;
import org.eegflow.dashboard.internal.http.EventStream;
import org.eegflow.dashboard.internal.http.PageRoutes;
import org.eegflow.dashboard.internal.http.PredictionRoutes;
import org.eegflow.dashboard.internal.http.ViewRoutes;
import org.eegflow.dashboard.internal.log.MessageLog;
import org.eegflow.dashboard.internal.view.JsonPrediction;
import org.eegflow.dashboard.internal.watch.ClusterWatcher;
import org.eegflow.dashboard.internal.watch.TopicReaders;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.messaging.internal.topic.Topics;
import org.slf4j.LoggerFactory;

/** The page and the HTTP API. It joins no consumer group, so every copy sees everything. */
public final class DashboardRoutes extends ServiceRoutes {
  public static final int CACHE_MEGABYTES = 96;
  private static final Duration SLOW_CLIENT = Duration.ofSeconds(10);

  private final long cacheBytes;

  public DashboardRoutes() {
    this(CACHE_MEGABYTES);
  }

  /** Recent samples, recent predictions and the recordings' summaries each get a third. */
  public DashboardRoutes(int cacheMegabytes) {
    cacheBytes = (long) cacheMegabytes << 20;
  }

  @Override
  public void configure() {
    ServiceHost host = host();
    Router router =
        host.router()
            .orElseThrow(() -> new IllegalArgumentException("the dashboard needs an HTTP port"));
    if (topicsExist()) {
      serve(router);
      return;
    }
    // A reader creates nothing, so it waits for a deployment or another service to do so.
    String waiting =
        "waiting for the topics "
            + host.kafka().topics().topic("*")
            + "; deploy a model, or check --prefix and the ACLs";
    LoggerFactory.getLogger(DashboardRoutes.class).warn("The dashboard is {}", waiting);
    Route placeholder =
        router
            .route()
            .handler(
                request -> {
                  request.response().setStatusCode(503).putHeader("Retry-After", "1");
                  request.json(JsonObject.of("error", waiting));
                });
    AtomicBoolean serving = new AtomicBoolean();
    host.readyWhen("topics", serving::get);
    every(
        Duration.ofSeconds(1),
        "waiting for the topics",
        () -> {
          if (!serving.get() && topicsExist()) {
            serve(router);
            placeholder.remove();
            serving.set(true);
          }
        });
  }

  private boolean topicsExist() {
    try (Admin admin = host().kafka().admin()) {
      return Topics.missing(admin, TopicReaders.topics(host().kafka())).isEmpty();
    }
  }

  private void serve(Router router) {
    ServiceHost host = host();
    ClusterWatcher watcher = new ClusterWatcher(host.kafka(), InstantSource.system(), cacheBytes);
    host.onStop(watcher);
    host.readyWhen("dashboard", watcher::isReady);

    ApiRouter routes = new ApiRouter(router, host.vertx());
    Supplier<MessageLog<JsonPrediction>> predictions = () -> watcher.readers().predictions();
    new ViewRoutes(watcher).addTo(routes);
    new PredictionRoutes(predictions, routes).add();
    new EventStream(predictions, routes, host.meters(), SLOW_CLIENT).add();
    PageRoutes.addTo(router, routes);
    routes.addErrorHandlers();
  }
}
