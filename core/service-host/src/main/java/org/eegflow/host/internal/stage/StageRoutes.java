package org.eegflow.host.internal.stage;

import org.eegflow.deployment.internal.catalog.StageContext;
import org.eegflow.host.internal.PeriodicTask;
import org.eegflow.messaging.internal.delivery.Batch;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.messaging.internal.delivery.StageEndpoint;
import org.eegflow.messaging.internal.delivery.StageHealth;
import org.eegflow.messaging.internal.delivery.StageLoader;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.CatalogReader;
import org.eegflow.deployment.internal.catalog.Deployments;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.StageKind;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one Camel route running for each deployed stage of one kind. */
public final class StageRoutes implements ServiceRoutes {
  private static final Logger LOG = LoggerFactory.getLogger(StageRoutes.class);

  private final StageKind kind;
  private final StageLoader loader;
  private final StageSettings hosting;
  private final Map<String, StageEndpoint> running = new ConcurrentHashMap<>();

  public StageRoutes(StageKind kind, StageLoader loader, StageSettings hosting) {
    this.kind = kind;
    this.loader = loader;
    this.hosting = hosting;
  }

  @Override
  public void addTo(ServiceHost host) throws Exception {
    if (hosting.fixed() != null) {
      follow(host, hosting.fixed(), hosting.fixed().current());
      return;
    }
    Topics.ensure(host.kafka());
    CatalogReader catalog = new CatalogReader(host.kafka());
    host.onStop(catalog);
    follow(host, catalog, catalog.refresh());
    host.onStop(
        new PeriodicTask(
            "following " + Topics.MODELS,
            Duration.ofMillis(250),
            () -> follow(host, catalog, catalog.refresh())));
    host.readyWhen(
        kind.name().toLowerCase(Locale.ROOT),
        () -> running.values().stream().allMatch(stage -> stage.health().ready()));
  }

  /** What keeps stages from working just now. */
  public List<StageHealth.Trouble> troubles() {
    return running.values().stream().flatMap(stage -> stage.health().trouble().stream()).toList();
  }

  private void follow(ServiceHost host, Deployments deployments, Catalog catalog) throws Exception {
    if (host.isStopping()) {
      return;
    }
    Set<String> unwanted = new HashSet<>(running.keySet());
    for (Deployment deployment : catalog.running()) {
      for (DeployedStage stage : deployment.getStages()) {
        unwanted.remove(stage.getGroup());
        boolean ours = stage.getKind() == kind && hosting.names().test(stage.getName());
        if (ours && !running.containsKey(stage.getGroup())) {
          start(host, new StageContext(stage, deployment.getScope(), deployments));
        }
      }
    }
    for (String group : unwanted) {
      stop(host.camel(), group);
    }
  }

  private void start(ServiceHost host, StageContext context) throws Exception {
    DeployedStage stage = context.stage();
    Supplier<PartitionProcessor.Factory> load =
        () -> loader.load(context, context.deployments().stageBytes(stage.getId()));
    StageEndpoint endpoint =
        new StageEndpoint(
            host.camel(),
            new StageEndpoint.Settings(
                host.kafka(), context, load, hosting.timing(), host.meters()));
    RouteBuilder.addRoutes(
        host.camel(),
        routes ->
            routes
                .from(endpoint)
                .routeId(stage.getGroup())
                // A failure must reach the endpoint, which alone can undo the batch.
                .errorHandler(routes.noErrorHandler())
                .process()
                .body(Batch.class, (Batch batch) -> batch.process()));
    running.put(stage.getGroup(), endpoint);
    LOG.debug("Started {}", stage.getGroup());
  }

  private void stop(CamelContext camel, String group) throws Exception {
    camel.getRouteController().stopRoute(group);
    camel.removeRoute(group);
    running.remove(group);
    LOG.debug("Retired {}", group);
  }
}
