package org.eegflow.cli.internal.faults;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.CatalogReader;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.deployment.internal.retirement.Drain;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.schemas.DeployedStage;

/** The installation that faults strike: a cluster, its models, its beds and a subscriber. */
final class Ward implements AutoCloseable {
  final Cluster cluster;
  final Swaps swaps;
  final Feed feed;
  final Admin admin;

  /** The dead letters that faults have called for. Any other fails the run. */
  final List<Report> reports = new ArrayList<>();

  private final Path recordings;
  private final CatalogReader catalog;
  private final Audit audit;

  Ward(Cluster cluster, Path recordings) {
    this.cluster = cluster;
    this.recordings = recordings;
    swaps = new Swaps(cluster);
    admin = cluster.kafka.admin();
    feed = new Feed(cluster.kafka, recordings, swaps::inForce);
    catalog = new CatalogReader(cluster.kafka);
    audit = newAudit();
  }

  private Audit newAudit() {
    return new Audit(cluster.kafka, admin, new Ledger(this::run, swaps::model, reports));
  }

  private Feed.Run run(String id) {
    return feed.runs().stream()
        .filter(run -> run.id().equals(id))
        .findFirst()
        .orElseThrow(() -> new AssertionError("run " + id + " was never sent"));
  }

  /** Fails as soon as a process ends by itself. */
  void await(String what, BooleanSupplier condition) {
    Wait.until(
        () -> what + "\n" + cluster.lastWords(),
        () -> {
          cluster.requireAlive();
          return condition.getAsBoolean();
        });
  }

  void awaitUp(String host) {
    await(host + " is up", () -> cluster.isUp(host));
  }

  /** Waits until every broker holds all of every partition. */
  void awaitReplicas() {
    Cluster.BROKERS.forEach(this::awaitUp);
    await(
        "all replicas are in sync",
        () -> {
          Set<String> topics =
              Clients.await(admin.listTopics(new ListTopicsOptions().listInternal(true)).names());
          return Clients.await(admin.describeTopics(topics).allTopicNames()).values().stream()
              .flatMap(topic -> topic.partitions().stream())
              .allMatch(partition -> partition.isr().size() == Cluster.BROKERS.size());
        });
  }

  /** Has the first blocks answered, so that the first faults find stages at work. */
  void warmUp() {
    cluster.hosts().forEach(this::awaitUp);
    feed.openRuns(recordings);
    feed.sendOfEach(2);
    awaitAnswers();
  }

  /** Waits until Kafka has acknowledged all that has been sent or asked for. */
  void awaitStored() {
    await(
        "the samples are sent",
        () -> {
          feed.stored();
          return !feed.isBehind();
        });
    long sent = feed.sent();
    await("Kafka has stored the samples", () -> feed.stored() >= sent);
  }

  void awaitRetirement() {
    await("the replaced models have retired", () -> catalog().running().size() == 1);
  }

  /** Waits until all that has been sent has been answered, and checks the answers. */
  void awaitAnswers() {
    await("the swap is done", swaps::isSettled);
    awaitStored();
    List<Feed.Run> ended = feed.runs().stream().filter(run -> run.stored().isDone()).toList();
    Drain drain = new Drain(admin, stages());
    await("the stages have caught up", drain::isDone);
    check(audit, ended);
  }

  /** The deployed stages, and the one that finds technical episodes if its service runs. */
  List<DeployedStage> stages() {
    List<DeployedStage> stages = new ArrayList<>(catalog().stages());
    if (cluster.copies("episodes") > 0) {
      TopicNames topics = TopicNames.DEFAULT;
      stages.add(
          StageKinds.builder(StageKinds.TECHNICAL)
              .setName("")
              .setType("")
              .setId("")
              .setGroup(topics.group(StageKinds.TECHNICAL))
              .setInputTopic(topics.samples())
              .setOutputTopic(topics.episodes())
              .setSince(0)
              .setStartOffsets(List.of())
              .setWarmUpOffsets(List.of())
              .build());
    }
    return stages;
  }

  private Catalog catalog() {
    return Wait.get("the catalog is read", catalog::refresh);
  }

  private void check(Audit reader, List<Feed.Run> ended) {
    await(
        "the output is read",
        () -> {
          reader.check(ended);
          return true;
        });
  }

  /** What the subscriber has checked so far. */
  Ledger ledger() {
    return audit.ledger;
  }

  /** Ends the runs and checks them. What Kafka holds at the end must pass as well. */
  void finish() {
    feed.endRuns();
    awaitAnswers();
    awaitRetirement();
    try (Audit afresh = newAudit()) {
      check(afresh, feed.runs());
    }
  }

  @Override
  public void close() {
    feed.close();
    audit.close();
    catalog.close();
    admin.close(Duration.ZERO);
  }
}
