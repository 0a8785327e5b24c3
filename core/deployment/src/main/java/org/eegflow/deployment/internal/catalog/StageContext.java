package org.eegflow.deployment.internal.catalog;

import java.util.Optional;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.RunEnd;
import org.eegflow.schemas.WindowHeader;

/**
 * A stage's place among the deployments.
 *
 * @param scope empty, or the name of the private traffic that it answers
 */
public record StageContext(DeployedStage stage, String scope, Deployments deployments) {
  /** The deployment with this number, which may have been made a moment ago. */
  public Optional<Deployment> deployment(long generation) {
    return deployments.current().find(generation).or(() -> deployments.refresh().find(generation));
  }

  /** The deployment of a message that is this stage's to answer; stages share topics. */
  public Optional<Deployment> claim(WindowHeader header, String madeBy) {
    if (!header.getScope().equals(scope)) {
      return Optional.empty();
    }
    return deployment(header.getGeneration())
        .filter(deployment -> Catalog.uses(deployment, stage.getGroup()))
        .filter(deployment -> madeBy.equals(Catalog.upstreamId(deployment, stage)));
  }

  public boolean claims(RunEnd end) {
    return end.getGroup().equals(stage.getUpstream());
  }
}
