package org.eegflow.feature.internal;

import org.eegflow.deployment.internal.catalog.StageKinds;
import org.apache.camel.model.RouteDefinition;

import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.deployment.internal.catalog.StageContext;
import org.eegflow.host.internal.stage.StageRoutes;
import org.eegflow.pipeline.internal.model.Audience;
import org.eegflow.pipeline.internal.model.FeatureStage;
import org.eegflow.pipeline.internal.model.Stage;

/** Turns windows into feature vectors. */
public final class FeatureRoutes extends StageRoutes<FeatureProcessor> {
  public FeatureRoutes(StageSettings settings) {
    super(StageKinds.FEATURES, FeatureProcessor.class, settings);
  }

  @Override
  protected void defineSteps(RouteDefinition windows) {
    windows.process(step(FeatureProcessor::prepareWindows)).filter(StageRoutes::needsOutput).process(step(FeatureProcessor::sendFeatures));
  }

  @Override
  protected PartitionProcessor.Factory load(StageContext context, byte[] stored) {
    Stage stage = Stage.fromBytes(stored);
    FeatureStage features = stage.features();
    Audience audience = stage.info().audience();
    return (partition, saved, now) -> new FeatureProcessor(context, features, audience, saved);
  }
}
