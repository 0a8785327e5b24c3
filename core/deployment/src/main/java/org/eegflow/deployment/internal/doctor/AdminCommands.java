package org.eegflow.deployment.internal.doctor;

import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.NewTopic;
import org.eegflow.messaging.internal.client.KafkaAccess;

/** Command lines for Kafka's own tools, which an administrator can run as they are. */
public final class AdminCommands {
  private final String cluster;

  public AdminCommands(KafkaAccess kafka) {
    cluster = " --bootstrap-server " + quoted(kafka.hosts());
  }

  public String create(NewTopic topic) {
    return "kafka-topics.sh%s --create --if-not-exists --topic %s --partitions %s --replication-factor %s"
            .formatted(
                cluster, quoted(topic.name()), topic.numPartitions(), topic.replicationFactor())
        + topic.configs().entrySet().stream()
            .map(each -> " --config " + each.getKey() + "=" + each.getValue())
            .collect(Collectors.joining());
  }

  String set(String topic, String key, Object value) {
    return "kafka-configs.sh%s --alter --topic %s --add-config %s=%s"
        .formatted(cluster, quoted(topic), key, value);
  }

  public String allow(String principal, Grant grant) {
    String name = quoted(grant.resource().name());
    String resource =
        switch (grant.resource().resourceType()) {
          case TOPIC -> "--topic " + name;
          case GROUP -> "--group " + name;
          case TRANSACTIONAL_ID -> "--transactional-id " + name;
          default -> "--cluster";
        };
    return "kafka-acls.sh%s --add --allow-principal %s%s %s%s"
        .formatted(
            cluster,
            quoted(principal),
            grant.operations().stream()
                .map(each -> " --operation " + Grant.spell(each))
                .collect(Collectors.joining()),
            resource,
            grant.isPrefixed() ? " --resource-pattern-type prefixed" : "");
  }

  private static String quoted(String word) {
    return word.matches("[A-Za-z0-9_.,:=@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
