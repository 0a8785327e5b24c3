package org.eegflow.cli.internal.stream;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.eegflow.broker.internal.EmbeddedBroker;
import org.eegflow.dashboard.internal.DashboardOptions;
import org.eegflow.dashboard.internal.DashboardService;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.Slot;
import org.eegflow.deployment.internal.release.Deployer;
import org.eegflow.deployment.internal.release.Release;
import org.eegflow.deployment.internal.release.Releases;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.host.internal.command.Console;
import org.eegflow.host.internal.command.Shutdown;
import org.eegflow.host.internal.http.HttpSettings;
import org.eegflow.host.internal.options.HttpOptions;
import org.eegflow.host.internal.options.PrefixOption;
import org.eegflow.host.internal.options.StageOptions;
import org.eegflow.host.internal.options.TopicOptions;
import org.eegflow.ingest.internal.SourceOptions;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.ClientFile;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicOverrides;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.schemas.Deployment;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code eegflow up}. */
@Command(
    name = "up",
    sortOptions = false,
    header = "Runs a broker and all the services in this process.",
    description =
        "Prints the dashboard's address and then the broker's, and runs until stopped. Live input goes to the dashboard's port.",
    footer =
        "%nExample:%n  eegflow up --data ward --model tasks.model%n  eegflow replay night.edf --kafka localhost:9092")
final class UpCommand implements Callable<Integer> {
  @Option(
      names = "--kafka-port",
      paramLabel = "P",
      description = "The broker's port; 0 takes a free one (default: ${DEFAULT-VALUE}).")
  int kafkaPort = 9092;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Keep topics and models in this folder (default: nothing is kept).")
  @Nullable Path data;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description =
          "Deploy this model at the start, unless it was replaced or undeployed in --data.")
  @Nullable Path file;

  @Mixin NameOption name;
  @Mixin HttpOptions http;
  @Mixin SourceOptions sources;
  @Mixin DashboardOptions dashboard;
  @Mixin StageOptions stages;
  @Mixin TopicOptions topics;
  @Mixin PrefixOption prefix;
  @Mixin Console console;

  @Override
  public Integer call() {
    HttpSettings web = http.settings(DashboardService.PORT);
    TopicOverrides overrides = topics.overrides();
    if (name.value() != null && file == null) {
      throw new UsageException("--name names the model of --model, which is missing");
    }
    Model model = file == null ? null : Releases.read(file);
    List<ServiceRoutes> routes = new ArrayList<>(Services.stagesAndChecks(stages.settings()));
    routes.addAll(List.of(sources.routes(), dashboard.routes()));
    Shutdown.listen();
    try (EmbeddedBroker broker = EmbeddedBroker.start(kafkaPort, data)) {
      KafkaAccess kafka =
          prefix.applyTo(
              new KafkaAccess(
                      broker.hosts(), ClientFile.NONE, KafkaAccess.DEFAULT_TIMEOUT, overrides)
                  .withLocalData(broker.folder()));
      if (model != null && file != null) {
        // First, so that no file that waits in the drop folder passes unclassified.
        deploy(kafka, Releases.of(model, String.valueOf(file.getFileName()), kafka.topics()));
      }
      try (ServiceHost host =
          ServiceHost.start("up", kafka, web, routes, console.camelSettings())) {
        stages.warnOfUnknownNames(kafka, routes, console::warn);
        console.out().println(host.url());
        console.out().println(broker.hosts());
        console.out().flush();
        console.say("Dashboard: " + host.url() + "   Kafka: " + broker.hosts());
        if (Catalog.read(kafka).active().isEmpty()) {
          console.say(
              "No model yet; start one with: eegflow deploy MODEL --kafka " + broker.hosts());
        }
        Shutdown.await();
      }
    }
    return 0;
  }

  private void deploy(KafkaAccess kafka, Release release) {
    try (Deployer deployer = new Deployer(kafka, name.value())) {
      Optional<Deployment> done =
          deployer.deploy(release, null, Deployer.Mode.AT_START, Deployer.WARM_UP);
      Catalog catalog = deployer.deployments().refresh();
      Deployment present = catalog.latest(new Slot(name.value(), null)).orElseThrow();
      if (done.isPresent()) {
        console.say("Deployed " + SwapOptions.describeChange(done.get(), catalog));
      } else if (present.getModel() == null
          || !present.getModel().getId().equals(release.model().getId())) {
        console.warn(
            release.model().getName()
                + (present.getModel() == null
                    ? " was undeployed"
                    : " was replaced by " + SwapOptions.describe(present))
                + ", and that stands; 'eegflow deploy' brings it back");
      }
    }
  }
}
