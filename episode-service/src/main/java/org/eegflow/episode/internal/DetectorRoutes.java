package org.eegflow.episode.internal;

import java.time.Duration;
import org.apache.camel.model.RouteDefinition;
import org.eegflow.deployment.internal.catalog.StageContext;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.host.internal.stage.StageRoutes;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.pipeline.internal.model.EpisodeStage;
import org.eegflow.pipeline.internal.model.Stage;

/** Turns a classifier's predictions into episodes. */
public final class DetectorRoutes extends StageRoutes<DetectorProcessor> {
  public DetectorRoutes(StageSettings settings) {
    super(StageKinds.EPISODES, DetectorProcessor.class, settings);
  }

  @Override
  public void configure() throws Exception {
    super.configure();
    if (followsCatalog()) {
      SwapMarkers markers = new SwapMarkers(host().kafka());
      host().onStop(markers);
      every(Duration.ofMillis(500), "marking swaps", () -> markers.sendDue(catalog()));
    }
  }

  @Override
  protected void defineSteps(RouteDefinition predictions) {
    predictions.process(step(DetectorProcessor::followEpisodes));
  }

  @Override
  protected PartitionProcessor.Factory load(StageContext context, byte[] stored) {
    EpisodeStage stage = Stage.fromBytes(stored).episodes();
    return (partition, saved, now) -> new DetectorProcessor(context, stage, saved);
  }
}
