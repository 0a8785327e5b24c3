package org.eegflow.deployment.internal.admission;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.AuthorizationException;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.CatalogReader;
import org.eegflow.deployment.internal.catalog.Deployments;
import org.eegflow.deployment.internal.catalog.Slot;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.sample.StreamLimits;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.pipeline.internal.window.Source;
import org.eegflow.schemas.Deployment;
import org.jspecify.annotations.Nullable;

/** Whether the deployed models can take a source's channels and rate. */
public final class Admission {
  private final Deployments deployments;
  private final Catalog catalog;
  private final Map<String, Stage> loaded = new HashMap<>();

  public Admission(Deployments deployments) {
    this.deployments = deployments;
    catalog = deployments.refresh();
  }

  /** The deployment of this name that would answer the source now. */
  public Optional<Deployment> route(@Nullable String name, Source source) {
    return catalog.route(0, Long.MAX_VALUE, new Slot(name, source.subject()));
  }

  /** The deployments of all names that would answer the source now. */
  public List<Deployment> routes(Source source) {
    return catalog.routes(0, Long.MAX_VALUE, source.subject());
  }

  /** Why this deployment cannot take the source, if it cannot. */
  public Optional<String> refusal(Deployment deployment, Source source) {
    return refusal(windowStages(deployment), source);
  }

  /** After this no question needs Kafka. Throws if a stage needs a plugin that is missing. */
  public void loadStages() {
    catalog.active().forEach(deployment -> windowStages(deployment).forEach(Stage::windows));
  }

  private List<Stage> windowStages(Deployment deployment) {
    return deployment.getStages().stream()
        .filter(stage -> StageKinds.of(stage).equals(StageKinds.WINDOWS))
        .map(
            stage ->
                loaded.computeIfAbsent(
                    stage.getId(), id -> Stage.fromBytes(deployments.stageBytes(id))))
        .toList();
  }

  private List<String> fallbackWarnings(Deployment deployment, Source source) {
    return windowStages(deployment).stream()
        .flatMap(stage -> stage.windows().fallbackWarnings(source).stream())
        .distinct()
        .toList();
  }

  /** Why the source would get no predictions from some deployment, or get them from a fallback. */
  public List<String> warnings(Source source) {
    List<String> warnings = new ArrayList<>();
    List<Deployment> routes = routes(source);
    if (routes.isEmpty()) {
      warnings.add(
          "no model is deployed%s; 'eegflow deploy --from-start' can classify what is sent now"
              .formatted(catalog.active().isEmpty() ? "" : " for " + source.recording()));
    }
    for (Deployment deployment : routes) {
      String model =
          "the deployed model"
              + (deployment.getName() == null ? "" : " named " + deployment.getName());
      refusal(deployment, source)
          .ifPresentOrElse(
              why -> warnings.add(model + " will refuse " + why),
              () -> warnings.addAll(fallbackWarnings(deployment, source)));
    }
    return warnings;
  }

  /** Warns of each source that would get no predictions if it were sent now. */
  public static void warnOfUnanswered(
      KafkaAccess kafka, List<Source> sources, Consumer<String> warn) {
    try (CatalogReader catalog = new CatalogReader(kafka)) {
      Admission admission = new Admission(catalog);
      sources.forEach(source -> admission.warnings(source).forEach(warn));
    } catch (AuthorizationException e) {
      warn.accept(
          "the recordings are not checked against the deployed model: this user may not read "
              + kafka.topics().models());
    } catch (PipelineException missingPlugin) {
      warn.accept(
          "cannot check the recordings against the deployed model: " + missingPlugin.getMessage());
    }
  }

  /** Why window stages, which need not be deployed yet, cannot take the source. */
  public static Optional<String> refusal(List<Stage> windowStages, Source source) {
    try {
      windowStages.forEach(stage -> stage.windows().check(source));
      return StreamLimits.rateProblem(source.rate()).map(why -> source.recording() + ": " + why);
    } catch (PipelineException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }
}
