package org.eegflow.host.internal.http;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckHelper;

/** Answers {@code /health}, {@code /ready} and {@code /metrics}. */
public final class Monitoring implements AutoCloseable {
  static final String HEALTH = "/health";
  static final String READY = "/ready";

  private final PrometheusMeterRegistry meters =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

  public Monitoring(String service) {
    meters.config().commonTags("service", service);
  }

  public MeterRegistry meters() {
    return meters;
  }

  public void serve(CamelContext camel, Router router) {
    new JvmMemoryMetrics().bindTo(meters);
    new JvmThreadMetrics().bindTo(meters);
    new ProcessorMetrics().bindTo(meters);
    new FileDescriptorMetrics().bindTo(meters);
    new UptimeMetrics().bindTo(meters);
    Gauge.builder("eegflow.ready", () -> waitingFor(camel).isEmpty() ? 1 : 0)
        .description("1 while /ready answers 200")
        .register(meters);
    router.get(HEALTH).handler(request -> answer(request, List.of()));
    router.get(READY).handler(request -> answer(request, waitingFor(camel)));
    router
        .get("/metrics")
        .blockingHandler(
            request ->
                request
                    .response()
                    .putHeader("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
                    .end(meters.scrape()),
            false);
  }

  private static List<String> waitingFor(CamelContext camel) {
    return HealthCheckHelper.invokeReadiness(camel, "full").stream()
        .filter(result -> result.getState() != HealthCheck.State.UP)
        .map(result -> result.getCheck().getId())
        .toList();
  }

  private static void answer(RoutingContext request, List<String> waitingFor) {
    JsonObject body = JsonObject.of("status", waitingFor.isEmpty() ? "UP" : "DOWN");
    if (!waitingFor.isEmpty()) {
      request.response().setStatusCode(503);
      body.put("waiting_for", waitingFor);
    }
    request.json(body);
  }

  @Override
  public void close() {
    meters.close();
  }
}
