package org.eegflow.dashboard.internal.watch;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.eegflow.dashboard.internal.watch.PipelineStatus.DeployedModel;
import org.eegflow.dashboard.internal.watch.PipelineStatus.Node;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.messaging.internal.client.GroupProgress;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.ModelInfo;

/** Measures the running stages through their consumer groups. For one thread. */
final class StageGraph {
  private final Map<String, StageMeter> meters = new HashMap<>();
  private final TopicNames topics;
  private final Admin admin;
  private final Duration timeout;

  StageGraph(TopicNames topics, Admin admin, Duration timeout) {
    this.topics = topics;
    this.admin = admin;
    this.timeout = timeout;
  }

  /** The samples, and then each stage after the one that feeds it. */
  List<Node> measure(Catalog catalog, TopicReaders readers, long now) {
    List<DeployedStage> stages = catalog.stages();
    List<String> groups = stages.stream().map(DeployedStage::getGroup).toList();
    Map<String, GroupProgress> progress = GroupProgress.of(admin, groups, timeout);
    Set<String> hosted = hosted(groups);
    meters.keySet().removeIf(id -> !id.equals(topics.samples()) && !groups.contains(id));

    StageMeter source = meters.computeIfAbsent(topics.samples(), id -> new StageMeter(now));
    source.read(now, readers.recordings().blocks(), 0, true);
    List<Node> nodes = new ArrayList<>();
    nodes.add(
        new Node(
            topics.samples(),
            topics.samples(),
            "samples",
            "topic",
            null,
            source.flow(),
            source.rate(),
            null,
            0));
    for (DeployedStage stage : stages) {
      String group = stage.getGroup();
      GroupProgress its = Objects.requireNonNull(progress.get(group));
      StageMeter meter = meters.computeIfAbsent(group, id -> new StageMeter(now));
      meter.read(now, its.committed(), its.lag(), hosted.contains(group));
      nodes.add(
          new Node(
              group,
              stage.getName(),
              StageKinds.of(stage),
              stage.getType(),
              Objects.requireNonNullElse(stage.getUpstream(), topics.samples()),
              meter.flow(),
              meter.rate(),
              meter.lag(),
              readers.deadLetters().count(group)));
    }
    return nodes;
  }

  private Set<String> hosted(List<String> groups) {
    Set<String> hosted = new HashSet<>(groups);
    admin
        .describeConsumerGroups(groups)
        .describedGroups()
        .forEach(
            (group, description) -> {
              try {
                if (GroupProgress.answer(description, timeout).members().isEmpty()) {
                  hosted.remove(group);
                }
              } catch (GroupIdNotFoundException neverJoined) {
                hosted.remove(group);
              }
            });
    return hosted;
  }

  static List<DeployedModel> models(Catalog catalog) {
    return catalog.active().stream().map(StageGraph::model).toList();
  }

  private static DeployedModel model(Deployment deployment) {
    ModelInfo model = deployment.getModel();
    List<DeployedStage> classifiers =
        deployment.getStages().stream()
            .filter(stage -> StageKinds.of(stage).equals(StageKinds.CLASSIFIERS))
            .toList();
    return new DeployedModel(
        model.getId(),
        model.getName(),
        deployment.getName(),
        deployment.getSubject(),
        Instant.ofEpochMilli(deployment.getAtMillis()),
        classifiers.stream().map(DeployedStage::getName).distinct().toList(),
        classifiers.stream().flatMap(stage -> stage.getClasses().stream()).distinct().toList(),
        model.getTrainingRecordings().size(),
        model.getTrainingSubjects().size());
  }
}
