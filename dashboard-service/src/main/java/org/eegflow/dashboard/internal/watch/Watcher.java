package org.eegflow.dashboard.internal.watch;

import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.dashboard.internal.log.TopicShape;
import org.eegflow.dashboard.internal.view.TrainingData;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.messaging.internal.client.GroupProgress;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Looks at the cluster once a second: the models, the stages' progress, and whether the topics are
 * still the ones that are being read. If they are not, it reads them afresh.
 */
public final class Watcher implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Watcher.class);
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
  private String lastTrouble = "";
  private volatile Feeds feeds;
  private volatile TrainingData training = new TrainingData(Catalog.EMPTY);
  private volatile List<PipelineStatus.DeployedModel> models = List.of();
  private volatile List<PipelineStatus.Node> stages = List.of();
  private volatile long answeredAt;
  private volatile boolean closed;

  /** The topics must exist. */
  public Watcher(KafkaAccess kafka, InstantSource clock, long cacheBytes) {
    this.cacheBytes = cacheBytes;
    this.kafka = kafka;
    this.clock = clock;
    admin = kafka.admin();
    graph = new StageGraph(admin, TIMEOUT);
    try {
      feeds = new Feeds(kafka, admin, shapes(admin), clock, cacheBytes);
    } catch (RuntimeException e) {
      admin.close(Duration.ZERO);
      throw e;
    }
    answeredAt = clock.millis();
    thread.setDaemon(true);
    thread.start();
  }

  private static Map<String, TopicShape> shapes(Admin admin) {
    return GroupProgress.answer(admin.describeTopics(Feeds.TOPICS).allTopicNames(), TIMEOUT)
        .values()
        .stream()
        .map(TopicShape::of)
        .collect(Collectors.toMap(TopicShape::name, shape -> shape));
  }

  private void watch() {
    while (!closed) {
      try {
        look();
        lastTrouble = "";
      } catch (RuntimeException e) {
        if (!closed && !e.toString().equals(lastTrouble)) {
          LOG.warn("The dashboard cannot look at the pipeline: {}", e.toString());
        }
        lastTrouble = e.toString();
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
    Thread.interrupted();
    feeds.close();
    admin.close(Duration.ZERO);
  }

  private void look() {
    Map<String, TopicShape> shapes = shapes(admin);
    answeredAt = clock.millis();
    if (!feeds.fits(shapes)) {
      Feeds stale = feeds;
      feeds = new Feeds(kafka, admin, shapes, clock, cacheBytes);
      stale.close();
    }
    Catalog latest = feeds.catalog().refresh();
    if (!latest.equals(catalog)) {
      catalog = latest;
      training = new TrainingData(latest);
      models = StageGraph.models(latest);
    }
    stages = graph.measure(latest, feeds, clock.millis());
  }

  public Feeds feeds() {
    return feeds;
  }

  public TrainingData training() {
    return training;
  }

  /** Whether the view holds all that the topics did when their reading began. */
  public boolean isReady() {
    return feeds.isCaughtUp() && !stages.isEmpty();
  }

  public PipelineStatus status() {
    boolean reachable = clock.millis() - answeredAt < UNREACHABLE_AFTER.toMillis();
    return new PipelineStatus(
        new PipelineStatus.Kafka(kafka.hosts(), reachable),
        !isReady(),
        models,
        stages,
        feeds.deadLetters().letters());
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
