package org.eegflow.dashboard.internal.watch;

import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.dashboard.internal.log.TopicMetadata;
import org.eegflow.dashboard.internal.view.TrainingData;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.messaging.internal.client.GroupProgress;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Polls the cluster once a second for the models, the stages' progress, and whether the topics are
 * still the ones that are being read. If they are not, it starts new readers.
 */
public final class ClusterWatcher implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ClusterWatcher.class);
  private static final Duration PAUSE = Duration.ofSeconds(1);
  private static final Duration TIMEOUT = Duration.ofSeconds(30);
  private static final Duration UNREACHABLE_AFTER = Duration.ofSeconds(8);

  private final KafkaAccess kafka;
  private final InstantSource clock;
  private final long cacheBytes;
  private final Admin admin;
  private final StageGraph graph;
  private final Thread thread = new Thread(this::watch, "eegflow-dashboard-watch");
  private Catalog catalog = Catalog.EMPTY;
  private String lastError = "";
  private volatile TopicReaders readers;
  private volatile TrainingData training = new TrainingData(Catalog.EMPTY);
  private volatile List<PipelineStatus.DeployedModel> models = List.of();
  private volatile List<PipelineStatus.Node> stages = List.of();
  private volatile long answeredAt;
  private volatile boolean closed;

  /** The topics must exist. */
  public ClusterWatcher(KafkaAccess kafka, InstantSource clock, long cacheBytes) {
    this.cacheBytes = cacheBytes;
    this.kafka = kafka;
    this.clock = clock;
    admin = kafka.admin();
    graph = new StageGraph(kafka.topics(), admin, TIMEOUT);
    try {
      readers = new TopicReaders(kafka, admin, shapes(admin), clock, cacheBytes);
    } catch (RuntimeException e) {
      admin.close(Duration.ZERO);
      throw e;
    }
    answeredAt = clock.millis();
    thread.setDaemon(true);
    thread.start();
  }

  private Map<String, TopicMetadata> shapes(Admin admin) {
    return GroupProgress.answer(
            admin.describeTopics(TopicReaders.topics(kafka)).allTopicNames(), TIMEOUT)
        .values()
        .stream()
        .map(TopicMetadata::of)
        .collect(Collectors.toMap(TopicMetadata::name, shape -> shape));
  }

  private void watch() {
    while (!closed) {
      try {
        refresh();
        lastError = "";
      } catch (RuntimeException e) {
        if (!closed && !e.toString().equals(lastError)) {
          LOG.warn("The dashboard cannot look at the pipeline: {}", e.toString());
        }
        lastError = e.toString();
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
    Thread.interrupted();
    readers.close();
    admin.close(Duration.ZERO);
  }

  private void refresh() {
    Map<String, TopicMetadata> shapes = shapes(admin);
    answeredAt = clock.millis();
    if (!readers.isValidFor(shapes)) {
      TopicReaders stale = readers;
      readers = new TopicReaders(kafka, admin, shapes, clock, cacheBytes);
      stale.close();
    }
    Catalog latest = readers.catalog().refresh();
    if (!latest.equals(catalog)) {
      catalog = latest;
      training = new TrainingData(latest);
      models = StageGraph.models(latest);
    }
    stages = graph.measure(latest, readers, clock.millis());
  }

  public TopicReaders readers() {
    return readers;
  }

  public TrainingData training() {
    return training;
  }

  /** Whether the view holds all that the topics did when their reading began. */
  public boolean isReady() {
    return readers.isCaughtUp() && !stages.isEmpty();
  }

  public PipelineStatus status() {
    boolean reachable = clock.millis() - answeredAt < UNREACHABLE_AFTER.toMillis();
    return new PipelineStatus(
        new PipelineStatus.Kafka(kafka.hosts(), reachable),
        !isReady(),
        models,
        stages,
        readers.deadLetters().letters());
  }

  @Override
  public void close() {
    closed = true;
    thread.interrupt();
    try {
      thread.join(TIMEOUT.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
