package org.eegflow.deployment.internal.catalog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeadLetterKind;
import org.eegflow.schemas.DeployedStage;

/** The stages that have reported being stuck, and have not moved since. */
public final class StuckStages {
  private StuckStages() {}

  /** Why each is stuck, by its group. */
  public static Map<String, String> among(
      KafkaAccess kafka, Admin admin, List<DeployedStage> stages) {
    Set<String> groups = stages.stream().map(DeployedStage::getGroup).collect(Collectors.toSet());
    if (groups.isEmpty()) {
      return Map.of();
    }
    List<DeadLetter> reports = new ArrayList<>();
    try (Subscription letters = Subscription.fromStart(kafka, kafka.topics().deadLetters())) {
      letters.readToEnd(
          DeadLetter.class,
          letter -> {
            if (letter.getKind() == DeadLetterKind.STUCK && groups.contains(letter.getGroup())) {
              reports.add(letter);
            }
          });
    }
    Map<String, Map<TopicPartition, OffsetAndMetadata>> committed =
        StageGroups.offsets(admin, reports.stream().map(DeadLetter::getGroup).distinct().toList());
    Map<String, String> stuck = new HashMap<>();
    for (DeadLetter report : reports) {
      OffsetAndMetadata at =
          committed
              .getOrDefault(report.getGroup(), Map.of())
              .get(new TopicPartition(report.getTopic(), report.getPartition()));
      if (at != null && at.offset() == report.getOffset()) {
        stuck.put(report.getGroup(), report.getReason());
      }
    }
    return stuck;
  }
}
