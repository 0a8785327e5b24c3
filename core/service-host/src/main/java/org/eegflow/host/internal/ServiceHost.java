package org.eegflow.host.internal;

import org.eegflow.host.internal.http.HttpSettings;
import org.eegflow.host.internal.http.Monitoring;
import org.eegflow.host.internal.http.WebServer;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BooleanSupplier;
import org.apache.camel.CamelContext;
import org.apache.camel.main.Main;
import org.apache.camel.main.SimpleMainShutdownStrategy;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One Camel Main application and its HTTP port, running any number of service parts. */
public final class ServiceHost implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ServiceHost.class);
  private static final int SHUTDOWN_SECONDS = 20;

  private final KafkaAccess kafka;
  private final Main main = new Main();
  private final Monitoring monitoring;
  private final Deque<AutoCloseable> resources = new ConcurrentLinkedDeque<>();
  private @Nullable WebServer web;
  private volatile boolean running;
  private volatile boolean stopping;

  private ServiceHost(String name, KafkaAccess kafka) {
    this.kafka = kafka;
    monitoring = new Monitoring(name);
    main.setShutdownStrategy(new SimpleMainShutdownStrategy());
    main.setDefaultPropertyPlaceholderLocation("false");
    main.configure()
        .withName("eegflow-" + name)
        .withAutoConfigurationEnabled(false)
        .withRoutesCollectorEnabled(false)
        .withBasePackageScanEnabled(false)
        .withJmxEnabled(false)
        .withShutdownTimeout(SHUTDOWN_SECONDS);
  }

  /** Starts the parts in order. Without HTTP settings no port is opened. */
  public static ServiceHost start(
      String name, KafkaAccess kafka, @Nullable HttpSettings http, List<ServiceRoutes> parts) {
    ServiceHost host = new ServiceHost(name, kafka);
    try {
      host.main.start();
      host.readyWhen("started", () -> host.running && !host.stopping);
      if (http != null) {
        host.listen(http);
      }
      for (ServiceRoutes part : parts) {
        part.addTo(host);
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
    onStop(server::closeVertx);
    monitoring.serve(server.router());
    onStop(monitoring);
    BrokerHealthCheck broker = new BrokerHealthCheck(kafka);
    onStop(broker);
    readyWhen("kafka", broker::reachable);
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

  /** The router behind the guards, if this host has a port. It reads no request bodies. */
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
    monitoring.readyWhen(name, condition);
  }

  /** Whether {@link #close} has begun; long work in a route should then end. */
  public boolean isStopping() {
    return stopping;
  }

  /** Closes this once the routes have stopped; the last added is closed first. */
  public void onStop(AutoCloseable resource) {
    resources.push(resource);
  }

  @Override
  public void close() {
    stopping = true;
    close(main::stop);
    for (AutoCloseable next = resources.poll(); next != null; next = resources.poll()) {
      close(next);
    }
  }

  private static void close(AutoCloseable resource) {
    try {
      resource.close();
    } catch (Exception e) {
      LOG.warn("While stopping: {}", e.toString());
    }
  }
}
