package org.eegflow.episode.internal;

import java.util.List;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.host.internal.command.StageServiceCommand;
import picocli.CommandLine.Command;

/** The main class of {@code episode-service.jar}. */
@Command(header = "Turns predictions into episodes, and finds technical ones in the samples.")
public final class EpisodeService extends StageServiceCommand {
  public static void main(String[] args) {
    launch(EpisodeService::new, args);
  }

  @Override
  protected String name() {
    return "episodes";
  }

  @Override
  protected List<ServiceRoutes> routes() {
    return List.of(new DetectorRoutes(stages.settings()), new TechnicalRoutes(stages.settings()));
  }
}
