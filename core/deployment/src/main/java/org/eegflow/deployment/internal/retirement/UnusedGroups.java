package org.eegflow.deployment.internal.retirement;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.common.GroupState;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.StageGroups;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;

/**
 * Deletes the groups, and with them the checkpoints, that no stage will use again: those of retired
 * stages, of a {@code deploy} that was cut short, and of a {@code run} that was killed.
 */
final class UnusedGroups {
  private final KafkaAccess kafka;
  private final Admin admin;
  private final Duration runPatience;
  private final Pattern stageGroup;
  private Map<String, Long> emptySince = Map.of();

  /** The patience is how long the group of a {@code run} must have had no member. */
  UnusedGroups(KafkaAccess kafka, Admin admin, Duration runPatience) {
    this.kafka = kafka;
    this.admin = admin;
    this.runPatience = runPatience;
    // As StagePlanner names them: kind, name, id, and the generation or the scope.
    stageGroup =
        Pattern.compile(
            Pattern.quote(kafka.topics().group(""))
                + "[^.]+\\..+\\.[0-9a-f]{8,}\\.(?:(?<generation>\\d{1,18})|run-[0-9a-f-]{36})");
  }

  /** Returns false if some still have members. */
  boolean delete(Catalog catalog) {
    Set<String> deployedOnce = new HashSet<>();
    catalog
        .history()
        .forEach(each -> each.getStages().forEach(stage -> deployedOnce.add(stage.getGroup())));
    Set<String> unused = new HashSet<>();
    Map<String, Long> empty = new HashMap<>();
    long now = System.nanoTime();
    for (GroupListing listed : Clients.await(admin.listGroups().all())) {
      String group = listed.groupId();
      Matcher parts = stageGroup.matcher(group);
      if (deployedOnce.contains(group)) {
        unused.add(group);
      } else if (parts.matches() && parts.group("generation") != null) {
        // A generation that is not in the catalog may be on its way.
        catalog
            .find(Long.parseLong(parts.group("generation")))
            .ifPresent(made -> unused.add(group));
      } else if (parts.matches() && listed.groupState().equals(Optional.of(GroupState.EMPTY))) {
        long since = emptySince.getOrDefault(group, now);
        empty.put(group, since);
        if (now - since > runPatience.toNanos()) {
          unused.add(group);
        }
      }
    }
    emptySince = empty;
    catalog.stages().forEach(stage -> unused.remove(stage.getGroup()));
    return unused.isEmpty() || StageGroups.delete(kafka, admin, unused).isEmpty();
  }
}
