package org.eegflow.cli.internal.stream;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.messaging.internal.client.KafkaAccess;

/** Three brokers and copies of the three services, each in a process that can be struck. */
final class Cluster implements AutoCloseable {
  static final int BROKERS = 3;
  static final List<String> SERVICES = List.of("ingest", "features", "classifiers");

  /** Shorter than the defaults, so that a fault is over sooner. */
  private static final String CLIENT = "session.timeout.ms=4000\ntransaction.timeout.ms=6000\n";

  private static final String BROKER = "broker.session.timeout.ms=4000\n";

  final KafkaAccess kafka;

  private final Path folder;
  private final List<Integer> ports = new ArrayList<>();
  private final Map<Integer, Program> brokers = new HashMap<>();
  private final Map<String, Deque<Program>> copies = new HashMap<>();

  Cluster(Path folder) throws IOException {
    this.folder = folder;
    while (ports.size() < 2 * BROKERS) {
      Optional.of(Program.freePort()).filter(port -> !ports.contains(port)).ifPresent(ports::add);
    }
    kafka = KafkaAccess.of(join(ports.subList(0, BROKERS), "127.0.0.1:"));
    Files.writeString(folder.resolve("client.properties"), CLIENT);
    Files.writeString(folder.resolve("broker.properties"), BROKER);
    SERVICES.forEach(service -> copies.put(service, new ArrayDeque<>()));
  }

  private static String join(List<Integer> ports, String prefix) {
    return ports.stream().map(port -> prefix + port).collect(Collectors.joining(","));
  }

  /** Counts nodes from 1. */
  void startBroker(int node) {
    brokers.put(
        node,
        Program.eegflow(
            folder,
            Map.of(),
            "broker",
            "--node=" + node,
            "--port=" + ports.get(node - 1),
            "--controllers=" + join(ports.subList(BROKERS, 2 * BROKERS), ""),
            "--data=" + folder.resolve("broker" + node),
            "--broker-config=" + folder.resolve("broker.properties")));
  }

  void awaitBrokers() {
    brokers.values().forEach(broker -> broker.awaitOutput("Kafka is ready"));
  }

  void killBroker(int node) {
    brokers.remove(node).close();
  }

  Program addCopy(String service) {
    Program copy =
        Program.eegflow(
            folder,
            Map.of(),
            "serve",
            service,
            "--kafka=" + kafka.hosts(),
            "--kafka-config=" + folder.resolve("client.properties"),
            "--kafka-timeout=2m",
            // Both ways of restoring state get their turn: checkpoints, and replay after them.
            "--checkpoint=2s",
            // A sender that waits for a broker must not count as gone.
            "--silence=1h");
    copies.get(service).add(copy);
    return copy;
  }

  int count(String service) {
    return copies.get(service).size();
  }

  /** The copy that has run longest, and so is sure to hold partitions. */
  Program oldest(String service) {
    return copies.get(service).getFirst();
  }

  /** Hands over the oldest copy to be stopped; a service's last copy gets a successor. */
  Program dismiss(String service) {
    if (count(service) == 1) {
      addCopy(service);
    }
    return copies.get(service).removeFirst();
  }

  void signal(Program program, String signal) {
    Program.output(folder, Map.of(), "sh", "-c", "kill -" + signal + " " + program.pid());
  }

  /** No process may give up by itself. */
  void requireAlive() {
    all().forEach(Program::requireAlive);
  }

  /** What the processes that still run have printed. */
  String output() {
    return all().map(Program::output).collect(Collectors.joining("\n"));
  }

  private Stream<Program> all() {
    return Stream.concat(
        copies.values().stream().flatMap(Deque::stream), brokers.values().stream());
  }

  @Override
  public void close() {
    all().forEach(Program::close);
  }
}
