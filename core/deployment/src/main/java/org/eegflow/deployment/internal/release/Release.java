package org.eegflow.deployment.internal.release;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.Deployments;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.ModelInfo;

/** A model on its way to Kafka; each stage comes after the one that it reads. */
public record Release(ModelInfo model, List<Part> stages) {
  /**
   * One stage.
   *
   * @param kind one of {@link StageKinds}, or any other that some service runs
   * @param upstream the id of the stage that it reads; empty if it reads samples
   */
  public record Part(
      String kind,
      String name,
      String type,
      String id,
      String upstream,
      String outputTopic,
      List<String> classes,
      Supplier<byte[]> bytes) {}

  /** The model of an earlier deployment, to be deployed again. */
  static Release of(Deployment earlier, Deployments store) {
    List<Part> parts = new ArrayList<>();
    for (DeployedStage stage : earlier.getStages()) {
      parts.add(
          new Part(
              StageKinds.of(stage),
              stage.getName(),
              stage.getType(),
              stage.getId(),
              Catalog.upstreamId(earlier, stage),
              stage.getOutputTopic(),
              stage.getClasses(),
              () -> store.stageBytes(stage.getId())));
    }
    return new Release(earlier.getModel(), parts);
  }

  /** The topics that its stages write. */
  public List<String> outputTopics() {
    return stages.stream().map(Part::outputTopic).distinct().toList();
  }
}
