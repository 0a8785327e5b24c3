package org.eegflow.cli.internal.stream;

import java.util.List;
import java.util.stream.Stream;
import org.eegflow.classifier.internal.ClassifierRoutes;
import org.eegflow.episode.internal.DetectorRoutes;
import org.eegflow.episode.internal.TechnicalRoutes;
import org.eegflow.feature.internal.FeatureRoutes;
import org.eegflow.host.internal.stage.StageRoutes;
import org.eegflow.host.internal.stage.StageSettings;
import org.eegflow.ingest.internal.window.WindowRoutes;

/** Puts the services' routes together, for commands that run several in one process. */
public final class Services {
  private Services() {}

  /** The routes that turn samples into predictions and a model's episodes. */
  public static List<StageRoutes<?>> stages(StageSettings settings) {
    return List.of(
        new WindowRoutes(settings),
        new FeatureRoutes(settings),
        new ClassifierRoutes(settings),
        new DetectorRoutes(settings));
  }

  /** The same, and the routes that find technical episodes. */
  public static List<StageRoutes<?>> stagesAndChecks(StageSettings settings) {
    return Stream.concat(stages(settings).stream(), Stream.of(new TechnicalRoutes(settings)))
        .toList();
  }
}
