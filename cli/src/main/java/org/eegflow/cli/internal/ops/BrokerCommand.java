package org.eegflow.cli.internal.ops;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.eegflow.broker.internal.BrokerSettings;
import org.eegflow.broker.internal.EmbeddedBroker;
import org.eegflow.host.internal.command.Console;
import org.eegflow.host.internal.command.Shutdown;
import org.eegflow.messaging.internal.client.PropertiesFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code eegflow broker}. */
@Command(
    name = "broker",
    sortOptions = false,
    header = "Runs the embedded Kafka broker alone.",
    description =
        "It listens on loopback, prints its address when it is ready, and runs until stopped.",
    footer = "%nExample:%n  eegflow broker --port 9092 --data ward")
final class BrokerCommand implements Callable<Integer> {
  @Mixin Console console;

  @Option(
      names = "--port",
      paramLabel = "P",
      defaultValue = "9092",
      description = "Port for clients; 0 takes a free one (default: ${DEFAULT-VALUE}).")
  int port;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Keep topics in this folder (default: nothing is kept).")
  @Nullable Path data;

  @Option(
      names = "--controllers",
      paramLabel = "P",
      split = ",",
      description = "For a cluster on this machine: one controller port for each node.")
  List<Integer> controllers = List.of();

  @Option(
      names = "--node",
      paramLabel = "N",
      defaultValue = "1",
      description = "Which of the --controllers this node is (default: ${DEFAULT-VALUE}).")
  int node;

  @Option(
      names = "--broker-config",
      paramLabel = "FILE",
      description = "More of Kafka's broker settings, such as TLS and SASL, as a properties file.")
  @Nullable Path config;

  @Override
  public Integer call() {
    Map<String, String> more = config == null ? Map.of() : PropertiesFile.read(config);
    BrokerSettings settings = BrokerSettings.of(port, node, controllers, more);
    Shutdown.listen();
    try (EmbeddedBroker broker = EmbeddedBroker.start(settings, data)) {
      console.out().println(broker.hosts());
      console.out().flush();
      console.say(
          "Kafka is ready at "
              + broker.hosts()
              + (data == null ? "; without --data it keeps nothing" : "; data in " + data));
      Shutdown.await();
    }
    return 0;
  }
}
