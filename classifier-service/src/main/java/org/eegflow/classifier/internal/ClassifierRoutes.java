package org.eegflow.classifier.internal;

import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.deployment.internal.catalog.StageContext;
import org.eegflow.host.internal.stage.StageRoutes;
import org.eegflow.pipeline.internal.model.Audience;
import org.eegflow.pipeline.internal.model.ClassifierStage;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.schemas.StageKind;

/** The classifier service's stages: feature vectors to predictions. */
public final class ClassifierRoutes {
  private ClassifierRoutes() {}

  public static StageRoutes routes(StageSettings hosting) {
    return new StageRoutes(StageKind.CLASSIFIERS, ClassifierRoutes::load, hosting);
  }

  static PartitionProcessor.Factory load(StageContext context, byte[] stored) {
    Stage stage = Stage.fromBytes(stored);
    ClassifierStage classifier = stage.classifier();
    Audience audience = stage.info().audience();
    return (partition, saved, now) -> new ClassifierProcessor(context, classifier, audience, saved);
  }
}
