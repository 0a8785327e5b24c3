package org.eegflow.deployment.internal.doctor;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberToRemove;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.resource.ResourceType;
import org.eegflow.deployment.internal.doctor.Finding.Check;
import org.eegflow.messaging.internal.client.GroupProgress;
import org.eegflow.messaging.internal.client.KafkaAccess;

/** Finds the rights of a role that this client lacks, without using any of them on real data. */
record RightsCheck(KafkaAccess kafka, Admin admin, Role role) {
  /** The description must have been asked for with its authorized operations. */
  List<Finding> onTopic(TopicDescription topic) {
    Set<AclOperation> held = topic.authorizedOperations();
    return role.grants(kafka.topics()).stream()
        .filter(grant -> grant.coversTopic(topic.name()))
        .flatMap(grant -> grant.operations().stream())
        .filter(operation -> held != null && !held.contains(operation))
        .map(operation -> lacking(operation, "the topic " + topic.name()))
        .toList();
  }

  List<Finding> onGroupsAndTransactions() {
    List<Finding> findings = new ArrayList<>();
    for (Grant grant : role.grants(kafka.topics())) {
      ResourceType type = grant.resource().resourceType();
      for (AclOperation operation : grant.operations()) {
        if (type != ResourceType.TOPIC && isDenied(probe(type, operation))) {
          String what = type == ResourceType.GROUP ? "groups " : "transactional ids ";
          findings.add(lacking(operation, "the " + what + grant.resource().name() + "*"));
        }
      }
    }
    return findings;
  }

  /**
   * A request about a name that is not in use: Kafka checks the right before it looks for the name.
   * Nothing harmless needs Write on a transactional id, so Describe, which it implies, stands in.
   */
  private KafkaFuture<?> probe(ResourceType type, AclOperation operation) {
    String name = kafka.topics().group("doctor." + UUID.randomUUID());
    if (type == ResourceType.TRANSACTIONAL_ID) {
      return admin.describeTransactions(List.of(name)).all();
    }
    return switch (operation) {
      case READ ->
          admin
              .removeMembersFromConsumerGroup(
                  name,
                  new RemoveMembersFromConsumerGroupOptions(List.of(new MemberToRemove(name))))
              .all();
      case DELETE -> admin.deleteConsumerGroups(List.of(name)).all();
      default -> admin.describeConsumerGroups(List.of(name)).all();
    };
  }

  private static boolean isDenied(KafkaFuture<?> probe) {
    try {
      GroupProgress.answer(probe, Doctor.TIMEOUT);
      return false;
    } catch (TimeoutException e) {
      throw e;
    } catch (ApiException e) {
      return e instanceof AuthorizationException;
    }
  }

  Finding lacking(AclOperation operation, String resource) {
    return Finding.error(
        Check.RIGHTS,
        "this user lacks " + Grant.spell(operation) + " on " + resource,
        "grant the ACLs that 'eegflow doctor --admin --role " + role.label() + "' prints");
  }
}
