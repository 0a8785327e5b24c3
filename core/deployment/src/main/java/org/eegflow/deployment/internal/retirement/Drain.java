package org.eegflow.deployment.internal.retirement;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.deployment.internal.catalog.StageGroups;
import org.eegflow.messaging.internal.delivery.OffsetMetadata;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Deployment;

/**
 * Follows the samples that have been sent so far through some stages. It notes where the samples
 * end and waits for the window stages to get there, then notes where their windows end, and so on.
 */
public final class Drain {
  private final Admin admin;

  private final Predicate<OffsetAndMetadata> holdsBack;
  private final Map<String, DeployedStage> waiting = new HashMap<>();

  /** For each stage, where its input ended when the stage before it was done. */
  private final Map<String, List<Long>> ends = new HashMap<>();

  public Drain(Admin admin, List<DeployedStage> stages) {
    this(admin, stages, committed -> false);
  }

  /**
   * Also waits for the windows of any replaced deployment that filters or late events hold back.
   */
  public static Drain withHeldBackWindows(Admin admin, List<DeployedStage> stages) {
    return new Drain(
        admin, stages, committed -> !OffsetMetadata.of(committed).pendingGenerations().isEmpty());
  }

  /** Also waits for the windows of a replaced deployment that filters or late events hold back. */
  Drain(Admin admin, Deployment replaced) {
    this(
        admin,
        replaced.getStages(),
        committed ->
            OffsetMetadata.of(committed).pendingGenerations().contains(replaced.getGeneration()));
  }

  private Drain(Admin admin, List<DeployedStage> stages, Predicate<OffsetAndMetadata> holdsBack) {
    this.admin = admin;
    stages.forEach(stage -> waiting.put(stage.getGroup(), stage));
    this.holdsBack = holdsBack;
  }

  /** Asks Kafka; true once every prediction for those samples has been committed. */
  public boolean isDone() {
    boolean moved = true;
    while (moved && !waiting.isEmpty()) {
      moved = advance();
    }
    return waiting.isEmpty();
  }

  /** The stages that are being waited for just now: those whose upstream stage is done. */
  List<DeployedStage> next() {
    return waiting.values().stream()
        .filter(stage -> !waiting.containsKey(stage.getUpstream()))
        .toList();
  }

  /** The offsets that one of those must reach. */
  List<Long> ends(DeployedStage stage) {
    return Objects.requireNonNull(ends.get(stage.getGroup()));
  }

  /** Stops waiting for a stage. Those after it are still waited for. */
  void skip(DeployedStage stage) {
    waiting.remove(stage.getGroup());
  }

  /** Checks the next stages, and returns whether any is done now. */
  private boolean advance() {
    List<DeployedStage> next = next();
    Map<String, List<Long>> topicEnds = new HashMap<>();
    for (DeployedStage stage : next) {
      ends.computeIfAbsent(
          stage.getGroup(),
          group ->
              topicEnds.computeIfAbsent(stage.getInputTopic(), topic -> Topics.ends(admin, topic)));
    }
    Map<String, Map<TopicPartition, OffsetAndMetadata>> offsets =
        StageGroups.offsets(admin, next.stream().map(DeployedStage::getGroup).toList());
    return waiting
        .values()
        .removeIf(
            stage ->
                next.contains(stage)
                    && hasPassed(stage, offsets.getOrDefault(stage.getGroup(), Map.of())));
  }

  private boolean hasPassed(DeployedStage stage, Map<TopicPartition, OffsetAndMetadata> committed) {
    if (committed.isEmpty()) {
      // StageGroups are placed when they are planned, so this one has been retired.
      return true;
    }
    List<Long> end = ends(stage);
    for (int partition = 0; partition < end.size(); partition++) {
      OffsetAndMetadata at = committed.get(new TopicPartition(stage.getInputTopic(), partition));
      long reached = at == null ? Topics.offsetIn(stage.getStartOffsets(), partition) : at.offset();
      if (reached < end.get(partition) || (at != null && holdsBack.test(at))) {
        return false;
      }
    }
    return true;
  }
}
