package org.eegflow.cli.internal.stream;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.eegflow.classifier.internal.ClassifierStages;
import org.eegflow.cli.internal.Console;
import org.eegflow.cli.internal.ops.DashboardOptions;
import org.eegflow.cli.internal.ops.HttpOptions;
import org.eegflow.cli.internal.ops.KafkaOptions;
import org.eegflow.cli.internal.ops.Shutdown;
import org.eegflow.cli.internal.ops.SourceOptions;
import org.eegflow.feature.internal.FeatureStages;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.host.HttpSettings;
import org.eegflow.messaging.internal.host.ServiceHost;
import org.eegflow.messaging.internal.host.ServicePart;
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
    List<ServicePart> parts = parts();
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

  private List<ServicePart> parts() {
    return switch (service) {
      case "ingest" -> List.of(Services.ingest(stages.hosting()), sources.part());
      case "features" -> List.of(FeatureStages.routes(stages.hosting()));
      case "classifiers" -> List.of(ClassifierStages.routes(stages.hosting()));
      case "dashboard" -> List.of(dashboard.part());
      default ->
          throw new UsageException(
              "there is no service '"
                  + service
                  + "'; choose ingest, features, classifiers or dashboard");
    };
  }
}
