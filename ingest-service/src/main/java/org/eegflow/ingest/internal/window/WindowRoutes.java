package org.eegflow.ingest.internal.window;

import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.deployment.internal.catalog.StageContext;
import org.eegflow.host.internal.stage.StageRoutes;
import org.eegflow.pipeline.internal.model.Audience;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.pipeline.internal.window.WindowStage;
import org.eegflow.schemas.StageKind;

/** The ingest service's stages: samples to windows. */
public final class WindowRoutes {
  private WindowRoutes() {}

  public static StageRoutes routes(StageSettings hosting) {
    return new StageRoutes(StageKind.WINDOWS, WindowRoutes::load, hosting);
  }

  static PartitionProcessor.Factory load(StageContext context, byte[] stored) {
    Stage stage = Stage.fromBytes(stored);
    WindowStage windows = stage.windows();
    Audience audience = stage.info().audience();
    return (partition, saved, now) ->
        new WindowProcessor(windows, new BlockRouter(context, audience, partition), saved, now);
  }
}
