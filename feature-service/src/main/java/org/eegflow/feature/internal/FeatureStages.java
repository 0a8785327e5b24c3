package org.eegflow.feature.internal;

import org.eegflow.messaging.internal.delivery.Hosting;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.messaging.internal.delivery.StageContext;
import org.eegflow.messaging.internal.delivery.StageRoutes;
import org.eegflow.pipeline.internal.model.FeatureStage;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.pipeline.internal.model.SubjectFilter;
import org.eegflow.schemas.StageKind;

/** The feature service's stages: windows to feature vectors. */
public final class FeatureStages {
  private FeatureStages() {}

  public static StageRoutes routes(Hosting hosting) {
    return new StageRoutes(StageKind.FEATURES, FeatureStages::load, hosting);
  }

  static PartitionProcessor.Factory load(StageContext context, byte[] stored) {
    Stage stage = Stage.fromBytes(stored);
    FeatureStage features = stage.features();
    SubjectFilter subjectFilter = stage.info().subjectFilter();
    return (partition, saved, now) -> new FeatureProcessor(context, features, subjectFilter, saved);
  }
}
