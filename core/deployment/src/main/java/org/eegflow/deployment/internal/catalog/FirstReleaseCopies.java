package org.eegflow.deployment.internal.catalog;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.schemas.DeployedStage;

/**
 * Finds services of the first release among the copies of the stages. They know no names, so a
 * named model would get nothing from the partitions that they hold.
 */
public final class FirstReleaseCopies {
  private FirstReleaseCopies() {}

  public static void requireNone(Admin admin, List<DeployedStage> stages) {
    List<String> found = new ArrayList<>();
    for (DeployedStage stage : stages) {
      hosts(admin, stage)
          .forEach(host -> found.add(StageKinds.of(stage) + " " + stage.getName() + " on " + host));
    }
    if (!found.isEmpty()) {
      throw new UsageException(
          "--name needs every service upgraded, and the first release still runs "
              + String.join(", ", found)
              + ". A service that was killed counts for 10 s more");
    }
  }

  /** Where they run this stage. They are known by Kafka's default client id. */
  public static List<String> hosts(Admin admin, DeployedStage stage) {
    return StageGroups.members(admin, stage.getGroup()).stream()
        .filter(member -> member.clientId().startsWith("consumer-" + stage.getGroup()))
        .map(member -> member.host().replace("/", ""))
        .distinct()
        .toList();
  }
}
