package org.eegflow.dashboard.internal;

import io.vertx.ext.web.Router;
import java.time.Duration;
import java.time.InstantSource;
import java.util.function.Supplier;
import org.eegflow.dashboard.internal.http.ApiRouter;
import org.eegflow.dashboard.internal.http.EventStream;
import org.eegflow.dashboard.internal.http.PageRoutes;
import org.eegflow.dashboard.internal.http.PredictionRoutes;
import org.eegflow.dashboard.internal.http.ViewRoutes;
import org.eegflow.dashboard.internal.log.MessageLog;
import org.eegflow.dashboard.internal.view.JsonPrediction;
import org.eegflow.dashboard.internal.watch.ClusterWatcher;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.ServiceRoutes;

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
    Catalog.ensureTopics(host.kafka());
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
