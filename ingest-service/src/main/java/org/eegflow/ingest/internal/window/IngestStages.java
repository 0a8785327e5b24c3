package org.eegflow.ingest.internal.window;

import org.eegflow.messaging.internal.delivery.Hosting;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.messaging.internal.delivery.StageContext;
import org.eegflow.messaging.internal.delivery.StageRoutes;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.pipeline.internal.model.SubjectFilter;
import org.eegflow.pipeline.internal.window.WindowStage;
import org.eegflow.schemas.StageKind;

/** The ingest service's stages: samples to windows. */
public final class IngestStages {
  private IngestStages() {}

  public static StageRoutes routes(Hosting hosting) {
    return new StageRoutes(StageKind.WINDOWS, IngestStages::load, hosting);
  }

  static PartitionProcessor.Factory load(StageContext context, byte[] stored) {
    Stage stage = Stage.fromBytes(stored);
    WindowStage windows = stage.windows();
    SubjectFilter subjectFilter = stage.info().subjectFilter();
    return (partition, saved, now) ->
        new WindowProcessor(windows, new Routing(context, subjectFilter, partition), saved, now);
  }
}
