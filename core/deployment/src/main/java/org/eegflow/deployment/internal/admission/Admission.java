package org.eegflow.deployment.internal.admission;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.Deployments;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.pipeline.internal.window.Source;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.StageKind;

/** Whether the deployed models can take a source's channels and rate. */
public final class Admission {
  private final Deployments deployments;
  private final Catalog catalog;
  private final Map<String, Stage> loaded = new HashMap<>();

  public Admission(Deployments deployments) {
    this.deployments = deployments;
    catalog = deployments.refresh();
  }

  /** The deployment that would answer this source now. */
  public Optional<Deployment> route(Source source) {
    return catalog.route(0, Long.MAX_VALUE, source.subject());
  }

  /** Why this deployment cannot take the source, if it cannot. */
  public Optional<String> refusal(Deployment deployment, Source source) {
    List<Stage> stages =
        deployment.getStages().stream()
            .filter(stage -> stage.getKind() == StageKind.WINDOWS)
            .map(
                stage ->
                    loaded.computeIfAbsent(
                        stage.getId(), id -> Stage.fromBytes(deployments.stageBytes(id))))
            .toList();
    return refusal(stages, source);
  }

  /** The same for stages that are not deployed yet. */
  public static Optional<String> refusal(List<Stage> windowStages, Source source) {
    try {
      windowStages.forEach(stage -> stage.windows().check(source));
      return Optional.empty();
    } catch (PipelineException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }
}
