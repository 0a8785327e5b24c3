package org.eegflow.host.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.eegflow.broker.internal.EmbeddedBroker;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.testcontainers.kafka.KafkaContainer;

/**
 * One real broker for all the integration tests of a JVM: Testcontainers' Kafka where a Docker
 * engine exists, else the embedded one. {@code EEGFLOW_TEST_BROKER=embedded} overrules that.
 */
public final class TestBroker {
  private static final String IMAGE = "apache/kafka:4.1.0";
  private static KafkaAccess shared;

  private TestBroker() {}

  /** The shared broker, without the topics and consumer groups of earlier tests. */
  public static synchronized KafkaAccess fresh() {
    if (shared == null) {
      shared = KafkaAccess.of(hasDocker() ? startContainer() : startEmbedded());
    } else {
      wipe();
    }
    return shared;
  }

  private static boolean hasDocker() {
    return !"embedded".equals(System.getenv("EEGFLOW_TEST_BROKER"))
        && (!System.getenv().getOrDefault("DOCKER_HOST", "").isBlank()
            || Files.exists(Path.of("/var/run/docker.sock")));
  }

  private static String startContainer() {
    KafkaContainer container =
        new KafkaContainer(IMAGE)
            .withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false")
            .withEnv("KAFKA_GROUP_MIN_SESSION_TIMEOUT_MS", "1000");
    container.start();
    return container.getBootstrapServers();
  }

  private static String startEmbedded() {
    EmbeddedBroker broker = EmbeddedBroker.start(0, null);
    Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
    return broker.hosts();
  }

  private static void wipe() {
    try (Admin admin = shared.admin()) {
      await()
          .atMost(Duration.ofMinutes(2))
          .pollDelay(Duration.ZERO)
          .ignoreException(ExecutionException.class)
          .untilAsserted(
              () -> {
                Set<String> topics = admin.listTopics().names().get();
                List<String> groups =
                    admin.listGroups().all().get().stream().map(GroupListing::groupId).toList();
                admin.deleteConsumerGroups(groups).all().get();
                admin.deleteTopics(topics).all().get();
                assertThat(admin.listTopics().names().get()).isEmpty();
              });
    }
  }
}
