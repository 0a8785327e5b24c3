package org.eegflow.classifier.internal;

import org.apache.camel.model.RouteDefinition;
import org.eegflow.deployment.internal.catalog.StageContext;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.host.internal.stage.StageRoutes;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.pipeline.internal.model.ClassifierStage;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.pipeline.internal.model.SubjectFilter;

/** Turns feature vectors into predictions. */
public final class ClassifierRoutes extends StageRoutes<ClassifierProcessor> {
  public ClassifierRoutes(StageSettings settings) {
    super(StageKinds.CLASSIFIERS, ClassifierProcessor.class, settings);
  }

  @Override
  protected void defineSteps(RouteDefinition features) {
    features
        .process(step(ClassifierProcessor::selectVectors))
        .process(step(ClassifierProcessor::sendPredictions));
  }

  @Override
  protected PartitionProcessor.Factory load(StageContext context, byte[] stored) {
    Stage stage = Stage.fromBytes(stored);
    ClassifierStage classifier = stage.classifier();
    SubjectFilter subjectFilter = stage.info().subjectFilter();
    return (partition, saved, now) ->
        new ClassifierProcessor(context, classifier, subjectFilter, saved);
  }
}
