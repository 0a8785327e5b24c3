package org.eegflow.deployment.internal.retirement;

import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.StageGroups;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.messaging.internal.delivery.OffsetMetadata;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.StageKind;

/**
 * Follows the samples that have been sent so far through some stages. It notes where the samples
 * end and waits for the window stages to get there, then notes where their windows end, and so on.
 */
public final class Drain {
  private final Admin admin;
  private final List<DeployedStage> stages;
  private final Predicate<OffsetAndMetadata> holdsBack;
  private final Deque<StageKind> kinds = new ArrayDeque<>(List.of(StageKind.values()));
  private final Map<String, List<Long>> ends = new HashMap<>();

  public Drain(Admin admin, List<DeployedStage> stages) {
    this(admin, stages, committed -> false);
  }

  /** Also waits for the windows of a replaced deployment that filters or late events hold back. */
  Drain(Admin admin, Deployment replaced) {
    this(
        admin,
        replaced.getStages(),
        committed -> OffsetMetadata.owes(committed, replaced.getGeneration()));
  }

  private Drain(Admin admin, List<DeployedStage> stages, Predicate<OffsetAndMetadata> holdsBack) {
    this.admin = admin;
    this.stages = stages;
    this.holdsBack = holdsBack;
  }

  /** Asks Kafka; true once every prediction for those samples has been committed. */
  public boolean isDone() {
    while (!kinds.isEmpty() && havePassed(kinds.getFirst())) {
      kinds.removeFirst();
    }
    return kinds.isEmpty();
  }

  private boolean havePassed(StageKind kind) {
    List<DeployedStage> asked = stages.stream().filter(stage -> stage.getKind() == kind).toList();
    asked.forEach(
        stage -> ends.computeIfAbsent(stage.getInputTopic(), topic -> Topics.ends(admin, topic)));
    Map<String, Map<TopicPartition, OffsetAndMetadata>> offsets =
        StageGroups.offsets(admin, asked.stream().map(DeployedStage::getGroup).toList());
    return asked.stream()
        .allMatch(stage -> hasPassed(stage, offsets.getOrDefault(stage.getGroup(), Map.of())));
  }

  private boolean hasPassed(DeployedStage stage, Map<TopicPartition, OffsetAndMetadata> committed) {
    if (committed.isEmpty()) {
      // StageGroups are placed when they are planned, so this one has been retired.
      return true;
    }
    List<Long> end = Objects.requireNonNull(ends.get(stage.getInputTopic()));
    for (int partition = 0; partition < end.size(); partition++) {
      OffsetAndMetadata at = committed.get(new TopicPartition(stage.getInputTopic(), partition));
      long reached =
          at == null ? Catalog.offsetIn(stage.getStartOffsets(), partition) : at.offset();
      if (reached < end.get(partition) || (at != null && holdsBack.test(at))) {
        return false;
      }
    }
    return true;
  }
}
