package org.eegflow.classifier.internal;

import org.eegflow.messaging.internal.delivery.Hosting;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.messaging.internal.delivery.StageContext;
import org.eegflow.messaging.internal.delivery.StageRoutes;
import org.eegflow.pipeline.internal.model.ClassifierStage;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.pipeline.internal.model.SubjectFilter;
import org.eegflow.schemas.StageKind;

/** The classifier service's stages: feature vectors to predictions. */
public final class ClassifierStages {
  private ClassifierStages() {}

  public static StageRoutes routes(Hosting hosting) {
    return new StageRoutes(StageKind.CLASSIFIERS, ClassifierStages::load, hosting);
  }

  static PartitionProcessor.Factory load(StageContext context, byte[] stored) {
    Stage stage = Stage.fromBytes(stored);
    ClassifierStage classifier = stage.classifier();
    SubjectFilter subjectFilter = stage.info().subjectFilter();
    return (partition, saved, now) ->
        new ClassifierProcessor(context, classifier, subjectFilter, saved);
  }
}
