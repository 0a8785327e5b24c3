package org.eegflow.cli.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.utils.SecurityUtils;
import org.eegflow.messaging.internal.topic.Clients;

/** Does what the lines for Kafka's tools that {@code doctor} prints ask for. */
final class AdminScript {
  private static final Map<String, ResourceType> RESOURCES =
      Map.of(
          "--topic", ResourceType.TOPIC,
          "--group", ResourceType.GROUP,
          "--transactional-id", ResourceType.TRANSACTIONAL_ID);

  private final List<String> words;

  private AdminScript(String line) {
    words = List.of(line.strip().split(" "));
  }

  static void run(Admin admin, String text) {
    for (String line : text.lines().filter(each -> each.strip().startsWith("kafka-")).toList()) {
      AdminScript command = new AdminScript(line);
      switch (command.words.get(0)) {
        case "kafka-topics.sh" -> command.create(admin);
        case "kafka-configs.sh" -> command.configure(admin);
        case "kafka-acls.sh" -> command.allow(admin);
        default -> throw new AssertionError(line);
      }
    }
  }

  private List<String> all(String flag) {
    return IntStream.range(1, words.size())
        .filter(i -> words.get(i - 1).equals(flag))
        .mapToObj(words::get)
        .toList();
  }

  private String one(String flag) {
    assertThat(all(flag)).as("%s in %s", flag, words).hasSize(1);
    return all(flag).get(0);
  }

  private void create(Admin admin) {
    Map<String, String> config = new HashMap<>();
    all("--config").forEach(pair -> config.put(pair.split("=")[0], pair.split("=")[1]));
    NewTopic topic =
        new NewTopic(
            one("--topic"),
            Integer.parseInt(one("--partitions")),
            Short.parseShort(one("--replication-factor")));
    Clients.await(admin.createTopics(List.of(topic.configs(config))).all());
  }

  private void configure(Admin admin) {
    String[] pair = one("--add-config").split("=");
    AlterConfigOp change =
        new AlterConfigOp(new ConfigEntry(pair[0], pair[1]), AlterConfigOp.OpType.SET);
    ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, one("--topic"));
    Clients.await(admin.incrementalAlterConfigs(Map.of(topic, List.of(change))).all());
  }

  private void allow(Admin admin) {
    PatternType pattern =
        all("--resource-pattern-type").contains("prefixed")
            ? PatternType.PREFIXED
            : PatternType.LITERAL;
    ResourcePattern resource =
        words.contains("--cluster")
            ? new ResourcePattern(ResourceType.CLUSTER, "kafka-cluster", pattern)
            : words.stream()
                .filter(RESOURCES::containsKey)
                .map(flag -> new ResourcePattern(RESOURCES.get(flag), one(flag), pattern))
                .findFirst()
                .orElseThrow();
    List<AclBinding> acls =
        all("--operation").stream()
            .map(SecurityUtils::operation)
            .map(
                each ->
                    new AccessControlEntry(
                        one("--allow-principal"), "*", each, AclPermissionType.ALLOW))
            .map(entry -> new AclBinding(resource, entry))
            .toList();
    Clients.await(admin.createAcls(acls).all());
  }
}
