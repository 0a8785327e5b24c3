package org.eegflow.feature.internal;

import org.apache.camel.model.RouteDefinition;
import org.eegflow.deployment.internal.catalog.StageContext;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.host.internal.stage.StageRoutes;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.pipeline.internal.model.FeatureStage;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.pipeline.internal.model.SubjectFilter;

/** Turns windows into feature vectors. */
public final class FeatureRoutes extends StageRoutes<FeatureProcessor> {
  public FeatureRoutes(StageSettings settings) {
    super(StageKinds.FEATURES, FeatureProcessor.class, settings);
  }

  @Override
  protected void defineSteps(RouteDefinition windows) {
    windows
        .process(step(FeatureProcessor::prepareWindows))
        .process(step(FeatureProcessor::sendFeatures));
  }

  @Override
  protected PartitionProcessor.Factory load(StageContext context, byte[] stored) {
    Stage stage = Stage.fromBytes(stored);
    FeatureStage features = stage.features();
    SubjectFilter subjectFilter = stage.info().subjectFilter();
    return (partition, saved, now) -> new FeatureProcessor(context, features, subjectFilter, saved);
  }
}
