package org.eegflow.cli.internal.stream;

import org.eegflow.host.internal.options.StageOptions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.eegflow.classifier.internal.ClassifierRoutes;
import org.eegflow.host.internal.command.Console;
import org.eegflow.dashboard.internal.DashboardOptions;
import org.eegflow.host.internal.options.HttpOptions;
import org.eegflow.host.internal.options.KafkaOptions;
import org.eegflow.host.internal.command.Shutdown;
import org.eegflow.ingest.internal.SourceOptions;
import org.eegflow.feature.internal.FeatureRoutes;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.host.internal.http.HttpSettings;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.schemas.StageKind;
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
final class ServeCommand implements Callable<Integer> {
  private static final Map<String, StageKind> KINDS =
      Map.of(
          "ingest",
          StageKind.WINDOWS,
          "features",
          StageKind.FEATURES,
          "classifiers",
          StageKind.CLASSIFIERS);

  @Parameters(paramLabel = "SERVICE", description = "ingest, features, classifiers or dashboard.")
  String service;

  @Mixin KafkaOptions kafka;
  @Mixin StageOptions stages;
  @Mixin HttpOptions http;
  @Mixin SourceOptions sources;
  @Mixin DashboardOptions dashboard;
  @Mixin Console console;

  @Override
  public Integer call() {
    List<ServiceRoutes> parts = parts();
    StageKind kind = KINDS.get(service);
    if (kind != StageKind.WINDOWS && sources.hasDropFolder()) {
      console.warn("--drop is ignored: only the ingest service watches a folder");
    }
    if (kind == null && stages.choosesStages()) {
      console.warn("--only and --except are ignored: the dashboard shows every stage");
    }
    HttpSettings web = http.settings(kind == null ? Services.DASHBOARD_PORT : 0);
    KafkaAccess cluster = kafka.access();
    Shutdown.listen();
    try (ServiceHost host = ServiceHost.start(service, cluster, web, parts)) {
      if (kind != null) {
        stages.warnOfUnknownNames(cluster, Set.of(kind), console);
      }
      console.out().println(host.url());
      console.out().flush();
      console.say(
          "The " + service + " service is running at " + host.url() + ", on Kafka at " + cluster);
      Shutdown.await();
    }
    return 0;
  }

  private List<ServiceRoutes> parts() {
    return switch (service) {
      case "ingest" -> List.of(Services.ingest(stages.hosting()), sources.part());
      case "features" -> List.of(FeatureRoutes.routes(stages.hosting()));
      case "classifiers" -> List.of(ClassifierRoutes.routes(stages.hosting()));
      case "dashboard" -> List.of(dashboard.part());
      default ->
          throw new UsageException(
              "there is no service '"
                  + service
                  + "'; choose ingest, features, classifiers or dashboard");
    };
  }
}
