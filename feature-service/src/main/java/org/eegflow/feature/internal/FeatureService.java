package org.eegflow.feature.internal;

import java.util.List;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.host.internal.command.StageServiceCommand;
import picocli.CommandLine.Command;

/** The main class of {@code feature-service.jar}. */
@Command(header = "Turns windows into feature vectors.")
public final class FeatureService extends StageServiceCommand {

  public static void main(String[] args) {
    launch(FeatureService::new, args);
  }

  @Override
  protected String name() {
    return "features";
  }

  @Override
  protected List<ServiceRoutes> routes() {
    return List.of(new FeatureRoutes(stages.settings()));
  }
}
