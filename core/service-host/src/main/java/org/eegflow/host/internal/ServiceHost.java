package org.eegflow.host.internal;

import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.camel.CamelContext;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.main.Main;
import org.apache.camel.main.SimpleMainShutdownStrategy;
import org.apache.camel.support.service.ServiceSupport;
import org.eegflow.deployment.internal.doctor.Role;
import org.eegflow.host.internal.http.HttpSettings;
import org.eegflow.host.internal.http.Monitoring;
import org.eegflow.host.internal.http.WebServer;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One Camel Main application and its HTTP port. Camel starts and stops the routes and what they
 * use, and holds the health checks.
 */
public final class ServiceHost implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ServiceHost.class);
  private static final int SHUTDOWN_SECONDS = 20;

  private final KafkaAccess kafka;
  private final Main main = new Main();
  private final Monitoring monitoring;

  private @Nullable WebServer web;
  private volatile boolean running;
  private volatile boolean stopping;

  private ServiceHost(String name, KafkaAccess kafka, Map<String, String> camelSettings) {
    this.kafka = kafka;
    monitoring = new Monitoring(name);
    main.setShutdownStrategy(new SimpleMainShutdownStrategy());
    main.setDefaultPropertyPlaceholderLocation("false");
    main.configure()
        .withName("eegflow-" + name)
        .withRoutesCollectorEnabled(false)
        .withBasePackageScanEnabled(false)
        .withJmxEnabled(false)
        .withShutdownTimeout(SHUTDOWN_SECONDS)
        .withAutoConfigurationEnabled(!camelSettings.isEmpty())
        .withAutoConfigurationEnvironmentVariablesEnabled(false);
    camelSettings.forEach(main::addOverrideProperty);
    main.bind("host", this);
  }

  /** Starts the routes in order. Without HTTP settings no port is opened. */
  public static ServiceHost start(
      String name,
      KafkaAccess kafka,
      @Nullable HttpSettings http,
      List<? extends ServiceRoutes> routes) {
    return start(name, kafka, http, routes, Map.of());
  }

  /** The same, with options of Camel Main such as {@code camel.main.shutdownTimeout}. */
  public static ServiceHost start(
      String name,
      KafkaAccess kafka,
      @Nullable HttpSettings http,
      List<? extends ServiceRoutes> routes,
      Map<String, String> camelSettings) {
    ServiceHost host = new ServiceHost(name, kafka, camelSettings);
    try {
      // Camel runs before the routes are added, so that /ready can say what a slow start waits for.
      host.main.start();
      host.readyWhen("started", () -> host.running && !host.stopping);
      if (http != null) {
        host.listen(http);
      }
      for (ServiceRoutes each : routes) {
        host.camel().addRoutes(each);
      }
      if (http != null) {
        host.watchCluster(Role.ofService(name));
      }
      host.running = true;
      return host;
    } catch (Exception e) {
      host.close();
      throw e instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(name + " did not start: " + e.getMessage(), e);
    }
  }

  private void listen(HttpSettings http) throws Exception {
    WebServer server = WebServer.start(camel(), http);
    web = server;
    monitoring.serve(camel(), server.router());
    onStop(monitoring);
    camel().addRoutes(new BrokerHealthCheck());
    camel().addRoutes(new DiskWatch());
  }

  /** Comes after the routes, which create the topics. */
  private void watchCluster(Role role) throws Exception {
    camel().addRoutes(new ClusterChecks(role));
    if (role.seesPipeline()) {
      camel().addRoutes(new PipelineMeters());
    }
  }

  public KafkaAccess kafka() {
    return kafka;
  }

  /** The context. It is running, so routes start as they are added. */
  public CamelContext camel() {
    return main.getCamelContext();
  }

  public MeterRegistry meters() {
    return monitoring.meters();
  }

  /** The router behind the request filter, if this host has a port. It reads no request bodies. */
  public Optional<Router> router() {
    return Optional.ofNullable(web).map(WebServer::router);
  }

  /** The Vert.x of a host that has a port. */
  public Vertx vertx() {
    return web().getVertx();
  }

  /** Where a browser on this machine finds a host that has a port, with no slash at the end. */
  public String url() {
    return web().url();
  }

  private WebServer web() {
    return Objects.requireNonNull(web, "this host has no HTTP port");
  }

  /** Adds a condition to {@code /ready}. It is asked on an event loop and must not block. */
  public void readyWhen(String name, BooleanSupplier condition) {
    Objects.requireNonNull(HealthCheckRegistry.get(camel()))
        .register(new ReadinessCheck(name, condition));
  }

  /** Whether {@link #close} has begun; long work in a route should then end. */
  public boolean isStopping() {
    return stopping;
  }

  /** Has Camel close this once the routes have stopped; the last added is closed first. */
  public void onStop(AutoCloseable resource) {
    try {
      camel()
          .addService(
              new ServiceSupport() {
                @Override
                protected void doStop() {
                  ServiceHost.close(resource);
                }
              },
              true,
              true);
    } catch (Exception e) {
      throw RuntimeCamelException.wrapRuntimeException(e);
    }
  }

  @Override
  public void close() {
    stopping = true;
    close(main::stop);
  }

  private static void close(AutoCloseable resource) {
    try {
      resource.close();
    } catch (Exception e) {
      LOG.warn("While stopping: {}", e.toString());
    }
  }
}
