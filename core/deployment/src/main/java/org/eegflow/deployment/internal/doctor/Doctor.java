package org.eegflow.deployment.internal.doctor;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.doctor.Finding.Check;
import org.eegflow.deployment.internal.doctor.Finding.Severity;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.Disk;
import org.eegflow.messaging.internal.client.GroupProgress;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.TopicSpec;
import org.eegflow.messaging.internal.topic.Topics;
import org.slf4j.LoggerFactory;

/** Checks topics, rights, replication, clocks and disks. It changes nothing. */
public final class Doctor {
  static final Duration TIMEOUT = Duration.ofSeconds(15);

  private final KafkaAccess kafka;
  private final Admin admin;
  private final InstantSource clock;

  public Doctor(KafkaAccess kafka, Admin admin, InstantSource clock) {
    this.kafka = kafka;
    this.admin = admin;
    this.clock = clock;
  }

  /**
   * Creates a model's topics if need be, and throws if the cluster would stall it or lose its data.
   * Lesser findings are warnings, as all are when forced.
   */
  public static void checkBeforeDeploying(
      KafkaAccess kafka, List<String> outputs, boolean force, Consumer<String> warn) {
    List<String> errors = new ArrayList<>();
    try (Admin admin = kafka.admin()) {
      Topics.ensure(kafka, admin, outputs);
      Doctor doctor = new Doctor(kafka, admin, InstantSource.system());
      for (Finding finding : doctor.examine(Role.DEPLOYER, outputs)) {
        // Brokers come and go; a deployment waits for them as every writer does.
        if (finding.severity() == Severity.ERROR
            && finding.check() != Check.REPLICATION
            && !force) {
          errors.add(finding.message());
        } else if (finding.severity() != Severity.NOTE) {
          warn.accept(finding.message());
        }
      }
    }
    if (!errors.isEmpty()) {
      errors.stream().skip(1).forEach(warn);
      throw new UsageException(errors.get(0));
    }
  }

  /** All that is wrong for a user in this role, worst first. It also looks at these topics. */
  public List<Finding> examine(Role role, Collection<String> more) {
    List<Finding> findings = new ArrayList<>();
    RightsCheck rights = new RightsCheck(kafka, admin, role);
    findings.addAll(attempt(Check.TOPICS, () -> topics(rights, more)));
    findings.addAll(
        attempt(
            Check.RIGHTS, () -> isUnrestricted() ? List.of() : rights.onGroupsAndTransactions()));
    findings.addAll(
        attempt(Check.CLOCKS, () -> ifDescribable(() -> MachineChecks.clock(admin, clock))));
    findings.addAll(
        attempt(
            Check.DISK, () -> ifDescribable(() -> MachineChecks.disks(Disk.read(kafka, admin)))));
    findings.sort(Comparator.comparing(Finding::severity));
    return findings;
  }

  private static List<Finding> attempt(Check check, Supplier<List<Finding>> work) {
    String skipped = check.name().toLowerCase(Locale.ROOT) + " not checked: ";
    try {
      return work.get();
    } catch (AuthorizationException | UnsupportedVersionException e) {
      return List.of(
          new Finding(
              check,
              Severity.NOTE,
              skipped + "Kafka does not tell this user",
              "grant Describe on the cluster, or watch this by other means"));
    } catch (KafkaException e) {
      return List.of(
          Finding.warning(check, skipped + e.getMessage(), "see that every broker answers"));
    }
  }

  /** The fixed topics, those of the running models if this user may read them, and some more. */
  public List<String> topicNames(Collection<String> more) {
    Set<String> names = new LinkedHashSet<>(kafka.topics().fixed());
    try {
      Catalog.readIfPresent(kafka).stages().forEach(stage -> names.add(stage.getOutputTopic()));
    } catch (AuthorizationException e) {
      LoggerFactory.getLogger(Doctor.class).debug("The check of rights will name this", e);
    }
    names.addAll(more);
    return List.copyOf(names);
  }

  /** The topics as eegflow would create them on this cluster. */
  public List<NewTopic> plan(Collection<String> names) {
    int replicas = kafka.replication().orElse(Math.min(TopicSpec.REPLICAS, brokers()));
    long diskBytes = Topics.smallestDisk(kafka, admin);
    return names.stream()
        .map(name -> new TopicSpec(kafka, name).toNewTopic(replicas, diskBytes))
        .toList();
  }

  private List<Finding> topics(RightsCheck rights, Collection<String> more) {
    List<Grant> grants = rights.role().grants(kafka.topics());
    List<String> names =
        topicNames(more).stream()
            .filter(name -> grants.stream().anyMatch(grant -> grant.coversTopic(name)))
            .toList();
    Map<String, KafkaFuture<TopicDescription>> answers =
        admin
            .describeTopics(names, new DescribeTopicsOptions().includeAuthorizedOperations(true))
            .topicNameValues();
    List<Finding> findings = new ArrayList<>();
    List<TopicDescription> present = new ArrayList<>();
    for (String name : names) {
      try {
        present.add(GroupProgress.answer(Objects.requireNonNull(answers.get(name)), TIMEOUT));
      } catch (UnknownTopicOrPartitionException e) {
        findings.add(missing(name));
      } catch (AuthorizationException e) {
        findings.add(rights.lacking(AclOperation.DESCRIBE, "the topic " + name));
      }
    }
    present.forEach(topic -> findings.addAll(rights.onTopic(topic)));
    findings.addAll(settings(present));
    return findings;
  }

  private Finding missing(String name) {
    NewTopic topic = plan(List.of(name)).get(0);
    try {
      CreateTopicsOptions dryRun = new CreateTopicsOptions().validateOnly(true);
      GroupProgress.answer(admin.createTopics(List.of(topic), dryRun).all(), TIMEOUT);
      return new Finding(
          Check.TOPICS,
          Severity.NOTE,
          name + " does not exist yet",
          "deploy a model, which creates it");
    } catch (ApiException e) {
      return Finding.error(
          Check.TOPICS,
          name + " does not exist, and this user cannot create it",
          new AdminCommands(kafka).create(topic));
    }
  }

  private List<Finding> settings(List<TopicDescription> topics) {
    int brokers = brokers();
    List<Finding> findings = new ArrayList<>();
    List<String> unbounded = new ArrayList<>();
    for (TopicDescription topic : topics) {
      Set<AclOperation> held = topic.authorizedOperations();
      if (held == null || held.contains(AclOperation.DESCRIBE_CONFIGS)) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
        Config config =
            Objects.requireNonNull(
                GroupProgress.answer(admin.describeConfigs(List.of(resource)).all(), TIMEOUT)
                    .get(resource));
        findings.addAll(TopicCheck.of(kafka, topic, config, brokers));
        if (TopicCheck.isUnbounded(config)) {
          unbounded.add(topic.name());
        }
      }
    }
    if (!unbounded.isEmpty()) {
      findings.add(
          Finding.warning(
              Check.DISK,
              "nothing bounds the size of " + String.join(", ", unbounded),
              "give --retention-size to deploy, serve or up, or set retention.bytes"));
    }
    return findings;
  }

  /** Counts those that are down too, where Kafka is new enough to name them. */
  private int brokers() {
    try {
      DescribeClusterOptions all = new DescribeClusterOptions().includeFencedBrokers(true);
      return GroupProgress.answer(admin.describeCluster(all).nodes(), TIMEOUT).size();
    } catch (UnsupportedVersionException e) {
      return GroupProgress.answer(admin.describeCluster().nodes(), TIMEOUT).size();
    }
  }

  /** Only a super user, or anyone on a cluster without ACLs, may act as a broker. */
  private boolean isUnrestricted() {
    return holdsOnCluster(AclOperation.CLUSTER_ACTION);
  }

  /** A denied request would put an error in the log of somebody else's controller, each minute. */
  private List<Finding> ifDescribable(Supplier<List<Finding>> check) {
    if (!holdsOnCluster(AclOperation.DESCRIBE)) {
      throw new AuthorizationException("no Describe on the cluster");
    }
    return check.get();
  }

  private boolean holdsOnCluster(AclOperation operation) {
    DescribeClusterOptions options = new DescribeClusterOptions().includeAuthorizedOperations(true);
    Set<AclOperation> held =
        GroupProgress.answer(admin.describeCluster(options).authorizedOperations(), TIMEOUT);
    return held != null && held.contains(operation);
  }
}
