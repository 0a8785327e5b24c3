package org.eegflow.host.internal.command;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.eegflow.host.internal.ServiceHost;
import org.eegflow.host.internal.ServiceRoutes;
import org.eegflow.host.internal.http.HttpSettings;
import org.eegflow.host.internal.options.HttpOptions;
import org.eegflow.host.internal.options.KafkaOptions;
import org.eegflow.messaging.internal.UsageException;
import org.eegflow.messaging.internal.client.KafkaAccess;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/**
 * Runs a service until it is stopped. Each service's main class extends it, as does {@code serve}.
 */
@Command(name = "serve", sortOptions = false)
public abstract class ServiceCommand implements Callable<Integer> {
  @Mixin KafkaOptions kafka;
  @Mixin HttpOptions http;
  @Mixin protected Console console;

  /** The service's name, as {@code serve} and the metrics have it. */
  protected abstract String name();

  protected abstract List<ServiceRoutes> routes();

  /** The HTTP port unless the user chose one; 0 takes a free one. */
  protected int defaultPort() {
    return 0;
  }

  /** Called once the routes run. */
  protected void started(KafkaAccess cluster, List<ServiceRoutes> routes) {}

  @Override
  public final Integer call() {
    List<ServiceRoutes> routes = routes();
    HttpSettings web = http.settings(defaultPort());
    KafkaAccess cluster = kafka.access();
    Shutdown.listen();
    try (ServiceHost host =
        ServiceHost.start(name(), cluster, web, routes, console.camelSettings())) {
      started(cluster, routes);
      console.out().println(host.url());
      console.out().flush();
      console.say(
          "The " + name() + " service is running at " + host.url() + ", on Kafka at " + cluster);
      Shutdown.await();
    }
    return 0;
  }

  /** The whole of a service's main method. */
  protected static void launch(Supplier<ServiceCommand> service, String[] args) {
    Supplier<CommandLine> command =
        () -> {
          CommandLine line = new CommandLine(service.get()).addMixin("common", new CommonOptions());
          line.getCommandSpec()
              .mixinStandardHelpOptions(true)
              .versionProvider(new Launcher.Version());
          return line;
        };
    // The settings file may be shared with commands that this jar does not have.
    Launcher.main(
        args,
        (given, out, err) ->
            Launcher.run(
                command,
                UsageException.class,
                settings ->
                    settings
                        .unknownKeys(() -> List.of(command.get().getCommandSpec()))
                        .forEach(
                            key ->
                                err.println("warning: " + key + " is no setting of this service")),
                given,
                out,
                err));
  }
}
