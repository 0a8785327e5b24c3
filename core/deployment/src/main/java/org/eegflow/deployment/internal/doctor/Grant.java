package org.eegflow.deployment.internal.doctor;

import java.util.List;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.Resource;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.utils.SecurityUtils;
import org.eegflow.messaging.internal.client.TopicNames;

/** Some operations on a resource, or on all whose names begin alike. */
public record Grant(ResourcePattern resource, List<AclOperation> operations) {
  /** Shows the brokers' disks and clock, but also the names of other people's topics and groups. */
  public static final Grant CLUSTER =
      of(ResourceType.CLUSTER, Resource.CLUSTER_NAME, AclOperation.DESCRIBE);

  /** A name that ends in a dot stands for all that begin with it. */
  static Grant of(ResourceType type, String name, AclOperation... operations) {
    PatternType pattern = name.endsWith(".") ? PatternType.PREFIXED : PatternType.LITERAL;
    return new Grant(new ResourcePattern(type, name, pattern), List.of(operations));
  }

  static Grant topic(String name, AclOperation... operations) {
    return of(ResourceType.TOPIC, name, operations);
  }

  /** What lets eegflow create its own topics and change their retention. */
  public static Grant topicCreation(TopicNames names) {
    return topic(names.topic(""), AclOperation.CREATE, AclOperation.ALTER_CONFIGS);
  }

  boolean coversTopic(String name) {
    return resource.resourceType() == ResourceType.TOPIC
        && (isPrefixed() ? name.startsWith(resource.name()) : name.equals(resource.name()));
  }

  boolean isPrefixed() {
    return resource.patternType() == PatternType.PREFIXED;
  }

  /** An operation as Kafka's tools spell it, such as {@code DescribeConfigs}. */
  static String spell(AclOperation operation) {
    return SecurityUtils.operationName(operation);
  }
}
