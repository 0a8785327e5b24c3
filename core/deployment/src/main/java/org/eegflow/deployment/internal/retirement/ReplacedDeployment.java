package org.eegflow.deployment.internal.retirement;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.Slot;
import org.eegflow.deployment.internal.catalog.StageGroups;
import org.eegflow.deployment.internal.catalog.StuckStages;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeadLetterKind;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Deployment;

/**
 * A deployment that waits to be retired. It stops waiting for a stage that will never finish: one
 * that is stuck, or whose input has expired unread.
 */
final class ReplacedDeployment {
  private final KafkaAccess kafka;
  private final Admin admin;
  private final Deployment deployment;
  private final List<Long> replacedAt;
  private final Drain drain;
  private final List<DeadLetter> losses = new ArrayList<>();
  private Set<String> hopelessBefore = Set.of();
  private long checkedAt = System.nanoTime();

  ReplacedDeployment(KafkaAccess kafka, Admin admin, Catalog catalog, Deployment deployment) {
    this.kafka = kafka;
    this.admin = admin;
    this.deployment = deployment;
    replacedAt =
        catalog.changes(Slot.of(deployment)).stream()
            .filter(change -> change.getGeneration() > deployment.getGeneration())
            .min(Comparator.comparing(Deployment::getGeneration))
            .orElseThrow()
            .getSwitchOffsets();
    drain = new Drain(admin, deployment);
  }

  /** A stage is given up once two checks, this long apart, have both found it hopeless. */
  boolean isDone(Duration checkEvery) {
    if (drain.isDone()) {
      return true;
    }
    if (System.nanoTime() - checkedAt >= checkEvery.toNanos()) {
      checkedAt = System.nanoTime();
      abandonHopelessStages();
    }
    return false;
  }

  /** What the abandoned stages never read. */
  List<DeadLetter> losses() {
    return losses;
  }

  private void abandonHopelessStages() {
    Map<String, String> stuck = StuckStages.among(kafka, admin, drain.next());
    Set<String> hopeless = new HashSet<>();
    for (DeployedStage stage : drain.next()) {
      List<Unread> unread = unread(stage);
      String why =
          stuck.containsKey(stage.getGroup())
              ? "the stage is stuck: " + stuck.get(stage.getGroup())
              : haveExpired(stage, unread) ? "they have expired" : null;
      if (why != null
          && hopeless.add(stage.getGroup())
          && hopelessBefore.contains(stage.getGroup())) {
        unread.forEach(each -> losses.add(letter(stage, each, why)));
        drain.skip(stage);
      }
    }
    hopelessBefore = hopeless;
  }

  private record Unread(int partition, long from, long to) {}

  private List<Unread> unread(DeployedStage stage) {
    Map<TopicPartition, OffsetAndMetadata> committed =
        StageGroups.offsets(admin, List.of(stage.getGroup()))
            .getOrDefault(stage.getGroup(), Map.of());
    // Samples after the switch are the next model's.
    List<Long> ends = stage.getUpstream() == null ? replacedAt : drain.ends(stage);
    List<Unread> unread = new ArrayList<>();
    for (int partition = 0; partition < ends.size(); partition++) {
      OffsetAndMetadata at = committed.get(new TopicPartition(stage.getInputTopic(), partition));
      long from = at == null ? Topics.offsetIn(stage.getStartOffsets(), partition) : at.offset();
      if (from < ends.get(partition)) {
        unread.add(new Unread(partition, from, ends.get(partition)));
      }
    }
    return unread;
  }

  private boolean haveExpired(DeployedStage stage, List<Unread> unread) {
    List<Long> oldest = Topics.offsets(admin, stage.getInputTopic(), OffsetSpec.earliest());
    List<Long> ends = drain.ends(stage);
    return !unread.isEmpty()
        && unread.stream()
            .map(Unread::partition)
            .allMatch(each -> Topics.offsetIn(oldest, each) >= Topics.offsetIn(ends, each));
  }

  private DeadLetter letter(DeployedStage stage, Unread unread, String why) {
    return DeadLetter.newBuilder()
        .setKind(DeadLetterKind.ABANDONED)
        .setReason(
            String.format(
                Locale.ROOT,
                "generation %d was retired without reading offsets %d to %d of %s partition %d, since %s",
                deployment.getGeneration(),
                unread.from(),
                unread.to() - 1,
                stage.getInputTopic(),
                unread.partition(),
                why))
        .setStageName(stage.getName())
        .setStage(stage.getId())
        .setGroup(stage.getGroup())
        .setTopic(stage.getInputTopic())
        .setPartition(unread.partition())
        .setOffset(unread.from())
        .setAtMillis(System.currentTimeMillis())
        .build();
  }
}
