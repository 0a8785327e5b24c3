package org.eegflow.deployment.internal.release;

import java.util.List;
import java.util.UUID;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.Deployments;
import org.eegflow.deployment.internal.catalog.StageGroups;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Deployment;

/**
 * A model that answers only the blocks marked with its scope. It has consumer groups of its own and
 * is never published, so models deployed on the same cluster take no notice of it.
 */
public final class PrivateDeployment implements Deployments {
  private final Release release;
  private final Deployment deployment;
  private final Catalog catalog;

  /** Creates the topics. The stages will start at their present ends. */
  public PrivateDeployment(KafkaAccess kafka, Release release) {
    this.release = release;
    Topics.ensure(kafka, release.stages().stream().map(Release.Part::outputTopic).toList());
    String scope = "run-" + UUID.randomUUID();
    try (Admin admin = kafka.admin()) {
      List<Long> ends = Topics.ends(admin, kafka.topics().samples());
      deployment =
          Deployment.newBuilder()
              .setGeneration(1)
              .setModel(release.model())
              .setStages(
                  new StagePlanner(kafka.topics(), admin, 1, scope)
                      .plan(release, List.of(), new StagePlanner.Start(ends, ends)))
              .setAtMillis(System.currentTimeMillis())
              .setScope(scope)
              .build();
      StageGroups.place(admin, deployment.getStages());
    }
    catalog = new Catalog(List.of(deployment));
  }

  public String scope() {
    return deployment.getScope();
  }

  /** Deletes its groups and checkpoints, once its stages have stopped. */
  public void deleteGroups(KafkaAccess kafka) {
    try (Admin admin = kafka.admin()) {
      StageGroups.delete(
          kafka, admin, deployment.getStages().stream().map(DeployedStage::getGroup).toList());
    }
  }

  @Override
  public Catalog current() {
    return catalog;
  }

  @Override
  public Catalog refresh() {
    return catalog;
  }

  @Override
  public byte[] stageBytes(String id) {
    return release.stages().stream()
        .filter(part -> part.id().equals(id))
        .findFirst()
        .orElseThrow()
        .bytes()
        .get();
  }
}
