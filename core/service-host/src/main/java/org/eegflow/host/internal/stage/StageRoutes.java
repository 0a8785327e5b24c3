package org.eegflow.host.internal.stage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.model.RouteDefinition;
import org.apache.kafka.common.KafkaException;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.CatalogReader;
import org.eegflow.deployment.internal.catalog.Deployments;
import org.eegflow.deployment.internal.catalog.StageContext;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.messaging.internal.delivery.Batch;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.messaging.internal.delivery.StageEndpoint;
import org.eegflow.messaging.internal.delivery.StageHealth;
import org.eegflow.messaging.internal.delivery.StageSpec;
import org.eegflow.schemas.DeployedStage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps one Camel route running for each deployed stage of one kind. A service adds a kind of stage
 * by extending this class.
 *
 * @param <P> what holds a stage's state for one partition
 */
public abstract class StageRoutes<P extends PartitionProcessor> extends ServiceRoutes {
  private static final Logger LOG = LoggerFactory.getLogger(StageRoutes.class);
  private static final Duration CATALOG_PAUSE = Duration.ofMillis(250);

  private final String kind;
  private final Class<P> processorType;
  private final StageSettings settings;
  private final Map<String, StageEndpoint> running = new ConcurrentHashMap<>();
  private volatile Catalog latest = Catalog.EMPTY;

  protected StageRoutes(String kind, Class<P> processorType, StageSettings settings) {
    this.kind = kind;
    this.processorType = processorType;
    this.settings = settings;
  }

  /** Turns a stage's bytes from the model file into working code. */
  protected abstract PartitionProcessor.Factory load(StageContext context, byte[] stored);

  /** Adds the steps through which each {@link Batch} of a stage passes. */
  protected abstract void defineSteps(RouteDefinition batches);

  /** Stages that run whatever is deployed. They have no id and no stored bytes. */
  protected List<DeployedStage> standingStages() {
    return List.of();
  }

  /** What was deployed when these routes last looked. */
  protected final Catalog catalog() {
    return latest;
  }

  /** A step that calls the processor of the batch's partition. */
  protected final Processor step(BiConsumer<P, Batch> work) {
    return exchange -> {
      Batch batch = batch(exchange);
      try {
        work.accept(processorType.cast(batch.processor()), batch);
      } catch (Error e) {
        // Camel's error handler must see a stack overflow too.
        exchange.setException(e);
      }
    };
  }

  private static Batch batch(Exchange exchange) {
    return Objects.requireNonNull(exchange.getMessage().getBody(Batch.class));
  }

  public final String kind() {
    return kind;
  }

  /** Whether these routes follow {@code eeg.models}, rather than run one private deployment. */
  protected final boolean followsCatalog() {
    return settings.fixed() == null;
  }

  /** What keeps stages from working just now. */
  public final List<StageHealth.Failure> failures() {
    return running.values().stream().flatMap(stage -> stage.health().failure().stream()).toList();
  }

  @Override
  public void configure() throws Exception {
    if (settings.fixed() != null) {
      follow(settings.fixed(), settings.fixed().refresh());
      return;
    }
    Catalog.ensureTopics(host().kafka());
    CatalogReader catalog = new CatalogReader(host().kafka());
    host().onStop(catalog);
    follow(catalog, catalog.refresh());
    every(
        CATALOG_PAUSE,
        "following " + host().kafka().topics().models(),
        () -> follow(catalog, catalog.follow()));
    host()
        .readyWhen(kind, () -> running.values().stream().allMatch(stage -> stage.health().ready()));
  }

  private void follow(Deployments deployments, Catalog catalog) throws Exception {
    if (host().isStopping()) {
      return;
    }
    latest = catalog;
    List<StageContext> wanted = new ArrayList<>();
    catalog
        .running()
        .forEach(
            each ->
                each.getStages()
                    .forEach(
                        stage ->
                            wanted.add(new StageContext(stage, each.getScope(), deployments))));
    if (followsCatalog()) {
      standingStages().forEach(stage -> wanted.add(new StageContext(stage, "", deployments)));
    }
    Set<String> retired = new HashSet<>(running.keySet());
    for (StageContext context : wanted) {
      DeployedStage stage = context.stage();
      retired.remove(stage.getGroup());
      boolean ours = StageKinds.of(stage).equals(kind) && settings.names().test(stage.getName());
      if (ours && !running.containsKey(stage.getGroup())) {
        start(context);
      }
    }
    for (String group : retired) {
      getContext().getRouteController().stopRoute(group);
      getContext().removeRoute(group);
      running.remove(group);
      LOG.debug("Retired {}", group);
    }
  }

  private void start(StageContext context) throws Exception {
    StageSpec stage = StageContext.spec(context.stage(), context.scope());
    Deployments deployments = context.deployments();
    StageEndpoint endpoint =
        new StageEndpoint(
            getContext(),
            new StageEndpoint.Settings(
                host().kafka(),
                stage,
                () ->
                    load(
                        context,
                        stage.id().isEmpty() ? new byte[0] : deployments.stageBytes(stage.id())),
                // The records passed over may hold the switch of a deployment that is not known
                // here yet.
                deployments::refresh,
                settings.timing(),
                host().meters()));
    RouteBuilder.addRoutes(
        getContext(),
        routes -> {
          // Any other failure reaches the endpoint, which goes back to its last commit.
          routes
              .onException(Throwable.class)
              .onWhen(StageRoutes::mayBeCausedByRecord)
              .handled(true)
              .process(StageRoutes::searchForPoisonRecord);
          defineSteps(routes.from(endpoint).routeId(stage.group()));
        });
    running.put(stage.group(), endpoint);
    LOG.debug("Started {}", stage.group());
  }

  /** No record is to blame for a lost broker, too small a heap or a missing class. */
  private static boolean mayBeCausedByRecord(Exchange exchange) {
    Throwable failure = failure(exchange);
    return !(failure instanceof KafkaException
        || failure instanceof OutOfMemoryError
        || failure instanceof LinkageError);
  }

  private static void searchForPoisonRecord(Exchange exchange) {
    batch(exchange).output().fail(failure(exchange));
  }

  /** Camel wraps an {@link Error}, since an exchange holds exceptions only. */
  private static Throwable failure(Exchange exchange) {
    Throwable failure =
        Objects.requireNonNullElse(
            exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Throwable.class),
            exchange.getException());
    return failure.getCause() instanceof Error error ? error : failure;
  }
}
