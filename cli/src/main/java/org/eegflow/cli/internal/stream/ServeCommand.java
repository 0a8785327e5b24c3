package org.eegflow.cli.internal.stream;

import java.util.List;
import org.eegflow.classifier.internal.ClassifierRoutes;
import org.eegflow.dashboard.internal.DashboardOptions;
import org.eegflow.dashboard.internal.DashboardService;
import org.eegflow.episode.internal.DetectorRoutes;
import org.eegflow.episode.internal.TechnicalRoutes;
import org.eegflow.feature.internal.FeatureRoutes;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.host.internal.command.StageServiceCommand;
import org.eegflow.ingest.internal.SourceOptions;
import org.eegflow.ingest.internal.window.WindowRoutes;
import org.eegflow.messaging.internal.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code eegflow serve}. */
@Command(
    name = "serve",
    sortOptions = false,
    header = "Runs one service until it is stopped.",
    description =
        "It runs the stages of whatever is deployed, now or later. A second copy takes its share of the recordings. Prints its HTTP address, where /health, /ready and /metrics are.",
    footer = "%nExample:%n  eegflow serve classifiers --kafka localhost:9092 --only svm-kl")
final class ServeCommand extends StageServiceCommand {
  @Parameters(
      paramLabel = "SERVICE",
      description = "ingest, features, classifiers, episodes or dashboard.")
  String service;

  @Mixin SourceOptions sources;
  @Mixin DashboardOptions dashboard;

  @Override
  protected String name() {
    return service;
  }

  @Override
  protected int defaultPort() {
    return service.equals("dashboard") ? DashboardService.PORT : 0;
  }

  @Override
  protected List<ServiceRoutes> routes() {
    List<ServiceRoutes> routes =
        switch (service) {
          case "ingest" -> List.of(new WindowRoutes(stages.settings()), sources.routes());
          case "features" -> List.of(new FeatureRoutes(stages.settings()));
          case "classifiers" -> List.of(new ClassifierRoutes(stages.settings()));
          case "episodes" ->
              List.of(
                  new DetectorRoutes(stages.settings()), new TechnicalRoutes(stages.settings()));
          case "dashboard" -> List.of(dashboard.routes());
          default ->
              throw new UsageException(
                  "there is no service '"
                      + service
                      + "'; choose ingest, features, classifiers, episodes or dashboard");
        };
    if (!service.equals("ingest") && sources.hasDropFolder()) {
      console.warn("--drop is ignored: only the ingest service watches a folder");
    }
    if (service.equals("dashboard") && stages.choosesStages()) {
      console.warn("--only and --except are ignored: the dashboard shows every stage");
    }
    return routes;
  }
}
