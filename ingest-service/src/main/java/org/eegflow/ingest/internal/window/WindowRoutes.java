package org.eegflow.ingest.internal.window;

import java.time.Duration;
import org.apache.camel.model.RouteDefinition;
import org.eegflow.deployment.internal.catalog.StageContext;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.deployment.internal.retirement.Retirement;
import org.eegflow.host.internal.stage.StageRoutes;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.messaging.internal.delivery.PartitionProcessor;
import org.eegflow.pipeline.internal.model.Stage;
import org.eegflow.pipeline.internal.model.SubjectFilter;
import org.eegflow.pipeline.internal.window.WindowStage;

/** Cuts samples into windows, and retires the deployments that have answered their last window. */
public final class WindowRoutes extends StageRoutes<WindowProcessor> {
  public WindowRoutes(StageSettings settings) {
    super(StageKinds.WINDOWS, WindowProcessor.class, settings);
  }

  @Override
  public void configure() throws Exception {
    super.configure();
    if (followsCatalog()) {
      Retirement retirement = new Retirement(host().kafka(), Retirement.Timing.USUAL);
      host().onStop(retirement);
      every(Duration.ofSeconds(1), "retiring stages", retirement::retireFinished);
    }
  }

  @Override
  protected void defineSteps(RouteDefinition samples) {
    samples.process(step(WindowProcessor::cutWindows));
  }

  @Override
  protected PartitionProcessor.Factory load(StageContext context, byte[] stored) {
    Stage stage = Stage.fromBytes(stored);
    WindowStage windows = stage.windows();
    SubjectFilter subjects = stage.info().subjectFilter();
    return (partition, saved, now) ->
        new WindowProcessor(windows, new BlockRouter(context, subjects, partition), saved, now);
  }
}
