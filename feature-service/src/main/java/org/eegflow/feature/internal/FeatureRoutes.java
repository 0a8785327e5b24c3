package org.eegflow.feature.internal;

import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.deployment.internal.catalog.StageContext;
import org.eegflow.host.internal.stage.StageRoutes;
import org.eegflow.pipeline.internal.model.Audience;
import org.eegflow.pipeline.internal.model.FeatureStage;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.schemas.StageKind;

/** The feature service's stages: windows to feature vectors. */
public final class FeatureRoutes {
  private FeatureRoutes() {}

  public static StageRoutes routes(StageSettings hosting) {
    return new StageRoutes(StageKind.FEATURES, FeatureRoutes::load, hosting);
  }

  static PartitionProcessor.Factory load(StageContext context, byte[] stored) {
    Stage stage = Stage.fromBytes(stored);
    FeatureStage features = stage.features();
    Audience audience = stage.info().audience();
    return (partition, saved, now) -> new FeatureProcessor(context, features, audience, saved);
  }
}
