package org.eegflow.deployment.internal.doctor;

import static org.apache.kafka.common.acl.AclOperation.DELETE;
import static org.apache.kafka.common.acl.AclOperation.DESCRIBE;
import static org.apache.kafka.common.acl.AclOperation.DESCRIBE_CONFIGS;
import static org.apache.kafka.common.acl.AclOperation.READ;
import static org.apache.kafka.common.acl.AclOperation.WRITE;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.resource.ResourceType;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.messaging.internal.client.TopicNames;

/** A kind of Kafka user, and the rights that it needs. */
public enum Role {
  READER("tail, and programs that subscribe"),
  SENDER("replay, and programs that send samples"),
  VIEWER("the dashboard, status, archive and dead-letters"),
  INGEST("the ingest service"),
  STAGE("the services after ingest"),
  DEPLOYER("deploy, rollback, undeploy, run and dead-letters --resend");

  private final String users;

  Role(String users) {
    this.users = users;
  }

  /** The role of a service by its name; one that is not known here is taken for a subscriber. */
  public static Role ofService(String name) {
    return switch (name) {
      case "ingest", "up" -> INGEST;
      case "features", "classifiers", "episodes" -> STAGE;
      case "dashboard" -> VIEWER;
      default -> READER;
    };
  }

  /** Which programs it is for. */
  public String users() {
    return users;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it may read the catalog, the topics' settings and the stages' progress. */
  public boolean seesPipeline() {
    return this != READER && this != SENDER;
  }

  public List<Grant> grants(TopicNames names) {
    String episodes = names.episodes();
    Grant readAll = Grant.topic(names.topic(""), READ, DESCRIBE_CONFIGS);
    return switch (this) {
      case READER -> each(READ, names.predictions(), episodes, names.schemas());
      case SENDER ->
          List.of(
              Grant.topic(names.samples(), WRITE),
              Grant.topic(names.schemas(), READ),
              Grant.topic(names.deadLetters(), READ));
      case VIEWER -> List.of(readAll, Grant.of(ResourceType.GROUP, names.group(""), DESCRIBE));
      // Ingest writes the models topic, and deletes groups, when it retires a deployment.
      case INGEST ->
          transactional(
              names,
              readAll,
              stageWrites(
                  names, names.samples(), names.output(StageKinds.WINDOWS, ""), names.models()),
              READ,
              DELETE);
      case STAGE ->
          transactional(
              names,
              readAll,
              stageWrites(
                  names, names.output(StageKinds.FEATURES, ""), names.predictions(), episodes),
              READ);
      case DEPLOYER -> transactional(names, readAll, each(WRITE, names.topic("")), READ, DELETE);
    };
  }

  private static List<Grant> each(AclOperation operation, String... topics) {
    return Stream.of(topics).map(topic -> Grant.topic(topic, operation)).toList();
  }

  private static List<Grant> stageWrites(TopicNames names, String... outputs) {
    List<Grant> grants = new ArrayList<>(each(WRITE, outputs));
    grants.addAll(each(WRITE, names.checkpoints(), names.deadLetters(), names.schemas()));
    return grants;
  }

  private static List<Grant> transactional(
      TopicNames names, Grant reads, List<Grant> writes, AclOperation... onGroups) {
    List<Grant> grants = new ArrayList<>(List.of(reads));
    grants.addAll(writes);
    grants.add(Grant.of(ResourceType.GROUP, names.group(""), onGroups));
    grants.add(Grant.of(ResourceType.TRANSACTIONAL_ID, names.group(""), WRITE));
    return grants;
  }
}
