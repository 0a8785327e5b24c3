package org.eegflow.deployment.internal.catalog;

import java.util.List;
import java.util.Optional;
import org.eegflow.messaging.internal.delivery.StageSpec;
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

  /**
   * The deployment of a message that is this stage's to answer; stages share topics. Models of
   * different names may share a stage, which then gets a prediction of each for the same window.
   *
   * @param madeBy the id of the stage that wrote the message
   */
  public Optional<Deployment> claim(String messageScope, long generation, String madeBy) {
    if (!messageScope.equals(scope)) {
      return Optional.empty();
    }
    return deployment(generation)
        .filter(deployment -> Catalog.uses(deployment, stage.getGroup()))
        .filter(deployment -> madeBy.equals(Catalog.upstreamId(deployment, stage)));
  }

  /** Whether the window is this stage's. If so, its header keeps only this stage's deployments. */
  public boolean claims(WindowHeader header, String madeBy) {
    List<Long> ours =
        WindowHeaders.generations(header).stream()
            .filter(generation -> claim(header.getScope(), generation, madeBy).isPresent())
            .toList();
    if (!ours.isEmpty()) {
      WindowHeaders.setGenerations(header, ours);
    }
    return !ours.isEmpty();
  }

  /** Whether a running stage reads what this one writes. */
  public boolean hasDownstream() {
    return deployments.current().stages().stream()
        .anyMatch(each -> stage.getGroup().equals(each.getUpstream()));
  }

  /** What delivery needs to know of a stage. */
  public static StageSpec spec(DeployedStage stage, String scope) {
    return new StageSpec(
        stage.getName(),
        stage.getId(),
        stage.getGroup(),
        stage.getInputTopic(),
        stage.getOutputTopic(),
        scope,
        stage.getStartOffsets(),
        stage.getWarmUpOffsets());
  }

  /** The message with which this stage tells the next that a run has ended. */
  public RunEnd runEnd(String recording, String run) {
    return new RunEnd(recording, run, stage.getGroup());
  }

  /** Whether it was this stage's upstream stage that ended the run. */
  public boolean claims(RunEnd end) {
    return end.getGroup().equals(stage.getUpstream());
  }
}
