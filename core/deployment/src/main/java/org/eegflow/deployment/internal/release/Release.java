package org.eegflow.deployment.internal.release;

import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.Deployments;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.ModelInfo;
import org.eegflow.schemas.StageKind;

/** A model on its way to Kafka; each stage comes after the one that it reads. */
public record Release(ModelInfo model, List<Part> stages) {
  /**
   * One stage.
   *
   * @param upstream the id of the stage that it reads; empty for windows
   */
  public record Part(
      StageKind kind,
      String name,
      String type,
      String id,
      String upstream,
      List<String> classes,
      Supplier<byte[]> bytes) {
    String outputTopic() {
      return switch (kind) {
        case WINDOWS -> Topics.windows(name);
        case FEATURES -> Topics.features(name);
        case CLASSIFIERS -> Topics.PREDICTIONS;
      };
    }
  }

  /** The model of an earlier deployment, to be deployed again. */
  static Release of(Deployment earlier, Deployments store) {
    List<Part> parts = new ArrayList<>();
    for (DeployedStage stage : earlier.getStages()) {
      parts.add(
          new Part(
              stage.getKind(),
              stage.getName(),
              stage.getType(),
              stage.getId(),
              Catalog.upstreamId(earlier, stage),
              stage.getClasses(),
              () -> store.stageBytes(stage.getId())));
    }
    return new Release(earlier.getModel(), parts);
  }
}
