package org.eegflow.deployment.internal.doctor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.config.TopicConfig;
import org.eegflow.deployment.internal.doctor.Finding.Check;
import org.eegflow.messaging.internal.client.Durations;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.TopicSpec;

/** Compares a topic that exists with what it has to be like. */
final class TopicCheck {
  private static final Duration SHORT_RETENTION = Duration.ofMinutes(10);

  private final TopicSpec spec;
  private final String name;
  private final List<TopicPartitionInfo> partitions;
  private final Config config;
  private final AdminCommands commands;
  private final List<Finding> findings = new ArrayList<>();

  private TopicCheck(KafkaAccess kafka, TopicDescription topic, Config config) {
    name = topic.name();
    spec = new TopicSpec(kafka, name);
    partitions = topic.partitions();
    this.config = config;
    commands = new AdminCommands(kafka);
  }

  /** Checks one topic on a cluster of this many brokers. */
  static List<Finding> of(KafkaAccess kafka, TopicDescription topic, Config config, int brokers) {
    TopicCheck check = new TopicCheck(kafka, topic, config);
    check.cleanup();
    check.sizes();
    check.replicas(kafka.replication().orElse(Math.min(TopicSpec.REPLICAS, brokers)));
    return check.findings;
  }

  /** Whether only time limits what a topic with these settings keeps. */
  static boolean isUnbounded(Config config) {
    return TopicConfig.CLEANUP_POLICY_DELETE.equals(
            value(config, TopicConfig.CLEANUP_POLICY_CONFIG))
        && value(config, TopicConfig.RETENTION_BYTES_CONFIG).startsWith("-");
  }

  private static String value(Config config, String key) {
    return Optional.ofNullable(config.get(key)).map(ConfigEntry::value).orElse("");
  }

  /** A setting that this kind of broker does not have limits nothing. */
  private long number(String key, long absent) {
    String text = value(config, key);
    return text.isEmpty() ? absent : Long.parseLong(text);
  }

  private void cleanup() {
    String key = TopicConfig.CLEANUP_POLICY_CONFIG;
    String policy = value(config, key);
    if (spec.isCompacted() && !policy.equals(TopicConfig.CLEANUP_POLICY_COMPACT)) {
      error(
          "has cleanup.policy=" + policy + ", so Kafka deletes what is still needed",
          key,
          "compact");
    } else if (!spec.isCompacted() && policy.contains(TopicConfig.CLEANUP_POLICY_COMPACT)) {
      error("is compacted, so Kafka keeps only each recording's last record", key, "delete");
    }
    long millis = number(TopicConfig.RETENTION_MS_CONFIG, -1);
    if (!spec.isCompacted()
        && millis >= 0
        && millis < SHORT_RETENTION.toMillis()
        && spec.kafka().retention().isEmpty()) {
      warn(
          Check.TOPICS,
          "keeps records for only "
              + Durations.format(Duration.ofMillis(millis))
              + ", so a short outage loses them",
          TopicConfig.RETENTION_MS_CONFIG,
          Duration.ofDays(1).toMillis());
    }
    if (!spec.isCompacted()
        && value(config, TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG).equals("CreateTime")) {
      warn(
          Check.TOPICS,
          "takes its times from the senders, so a wrong clock can have records refused or deleted early",
          TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
          "LogAppendTime");
    }
  }

  private void sizes() {
    for (String key :
        List.of(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, TopicConfig.SEGMENT_BYTES_CONFIG)) {
      long limit = number(key, Long.MAX_VALUE);
      if (limit < spec.largestBatch()) {
        error(
            "has " + key + "=" + limit + ", so a larger record stalls its writer",
            key,
            spec.largestBatch());
      }
    }
    // A letter's id is its offset. The other topics of one partition are only written to the first.
    if (name.equals(spec.kafka().topics().deadLetters()) && partitions.size() > 1) {
      findings.add(
          Finding.error(
              Check.TOPICS,
              name + " has " + partitions.size() + " partitions, so its letters' ids collide",
              "delete it, and create it with one partition"));
    }
  }

  private void replicas(int wanted) {
    int replicas = partitions.stream().mapToInt(each -> each.replicas().size()).min().orElse(0);
    String key = TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
    long least = Math.min(replicas, number(key, 1));
    if (replicas < wanted) {
      findings.add(
          Finding.warning(
              Check.REPLICATION,
              name + " has " + replicas + " of " + wanted + " replicas",
              "add replicas with kafka-reassign-partitions.sh"
                  + (wanted < TopicSpec.REPLICAS ? "" : ", then " + commands.set(name, key, 2))));
    } else if (replicas >= TopicSpec.REPLICAS && least < 2) {
      warn(Check.REPLICATION, "has " + key + "=1, so one broker's loss can lose records", key, 2);
    } else if (replicas >= TopicSpec.REPLICAS && least == replicas) {
      warn(
          Check.REPLICATION,
          "needs every replica in sync, so one broker's restart stops it",
          key,
          replicas - 1);
    }
    String unclean = TopicConfig.UNCLEAN_LEADER_ELECTION_ENABLE_CONFIG;
    if (replicas > 1 && Boolean.parseBoolean(value(config, unclean))) {
      warn(Check.REPLICATION, "may elect a leader that lacks records", unclean, false);
    }
    inSync(least);
  }

  private void inSync(long least) {
    String remedy = "start the brokers that are down, or mend their network";
    if (partitions.stream()
        .anyMatch(
            each ->
                each.leader() == null || each.leader().isEmpty() || each.isr().size() < least)) {
      findings.add(
          Finding.error(
              Check.REPLICATION, name + " has too few replicas in sync to be written", remedy));
    } else if (partitions.stream().anyMatch(each -> each.isr().size() < each.replicas().size())) {
      findings.add(Finding.warning(Check.REPLICATION, name + " has replicas out of sync", remedy));
    }
  }

  private void error(String problem, String key, Object value) {
    findings.add(Finding.error(Check.TOPICS, name + " " + problem, commands.set(name, key, value)));
  }

  private void warn(Check check, String problem, String key, Object value) {
    findings.add(Finding.warning(check, name + " " + problem, commands.set(name, key, value)));
  }
}
