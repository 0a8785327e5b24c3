package org.eegflow.cli.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eegflow.host.internal.testing.Program;
import org.eegflow.messaging.internal.client.ClientFile;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicOverrides;

/** Three brokers and up to two copies of each service, each a process on a host of its own. */
final class Cluster implements AutoCloseable {
  static final List<String> BROKERS = List.of("broker-1", "broker-2", "broker-3");
  static final List<String> SERVICES = List.of("ingest", "features", "classifiers", "episodes");
  static final List<String> SERVICE_HOSTS =
      SERVICES.stream().flatMap(service -> Stream.of(service + "-1", service + "-2")).toList();

  static final int PARTITIONS = 2;

  /** How long a process may be silent before its work goes to another. */
  static final Duration SESSION = Duration.ofSeconds(9);

  /** Timeouts are shorter than the defaults, so that a fault is over sooner; idling costs less. */
  private static final String CLIENT =
      """
      session.timeout.ms=%s
      heartbeat.interval.ms=1500
      transaction.timeout.ms=15000
      request.timeout.ms=8000
      socket.connection.setup.timeout.ms=2000
      socket.connection.setup.timeout.max.ms=4000
      retry.backoff.ms=200
      fetch.max.wait.ms=1000
      """
          .formatted(SESSION.toMillis());

  private static final String BROKER =
      """
      listeners=CLIENT://%s,CONTROLLER://%s
      controller.quorum.voters=%s
      broker.session.timeout.ms=%s
      broker.heartbeat.interval.ms=1500
      initial.broker.registration.timeout.ms=600000
      controller.quorum.fetch.timeout.ms=4000
      controller.quorum.election.timeout.ms=2000
      replica.lag.time.max.ms=6000
      replica.socket.timeout.ms=6000
      request.timeout.ms=8000
      socket.connection.setup.timeout.ms=2000
      socket.connection.setup.timeout.max.ms=4000
      leader.imbalance.check.interval.seconds=30
      replica.fetch.wait.max.ms=2000
      metadata.max.idle.interval.ms=0
      add.partitions.to.txn.retry.backoff.ms=100
      add.partitions.to.txn.retry.backoff.max.ms=1000
      log.retention.check.interval.ms=300000
      num.network.threads=1
      num.io.threads=2
      """;

  private record Running(Program program, Build build) {}

  final KafkaAccess kafka;

  private final Path folder;
  private final Hosts hosts;
  private final Path clientFile;
  private final Map<String, Running> running = new TreeMap<>();

  Cluster(Path folder, Hosts hosts) {
    this.folder = folder;
    this.hosts = hosts;
    clientFile = Shell.write(folder.resolve("client.properties"), CLIENT);
    String brokers = BROKERS.stream().map(this::clientAddress).collect(Collectors.joining(","));
    kafka =
        new KafkaAccess(
            brokers,
            ClientFile.read(clientFile),
            Wait.PATIENCE,
            new TopicOverrides(null, PARTITIONS, BROKERS.size()));
  }

  /** The service that a host runs, or {@code broker}. */
  static String role(String host) {
    return host.replaceFirst("-\\d$", "");
  }

  private static String number(String host) {
    return host.substring(host.length() - 1);
  }

  private String clientAddress(String broker) {
    return hosts.address(broker) + ":" + hosts.port(broker, 9092);
  }

  private String controllerAddress(String broker) {
    return hosts.address(broker) + ":" + hosts.port(broker, 9093);
  }

  /** The flags that lead a command to this cluster. */
  List<String> flags() {
    return List.of(
        "--kafka=" + kafka.hosts(), "--kafka-config=" + clientFile, "--kafka-timeout=10m");
  }

  void start(String host, Build build) {
    List<Object> command = new ArrayList<>(hosts.enter(host));
    command.addAll(
        BROKERS.contains(host)
            ? build.command("broker", brokerArguments(host))
            : build.command("serve", serviceArguments(host)));
    Path home = Shell.write(folder.resolve(host).resolve("command"), command + "\n").getParent();
    running.put(host, new Running(Program.start(home, hosts.environment(host), command), build));
  }

  private List<String> brokerArguments(String host) {
    String voters =
        BROKERS.stream()
            .map(broker -> number(broker) + "@" + controllerAddress(broker))
            .collect(Collectors.joining(","));
    String settings =
        BROKER.formatted(clientAddress(host), controllerAddress(host), voters, SESSION.toMillis());
    return List.of(
        "--node=" + number(host),
        "--port=" + hosts.port(host, 9092),
        BROKERS.stream()
            .map(broker -> Integer.toString(hosts.port(broker, 9093)))
            .collect(Collectors.joining(",", "--controllers=", "")),
        "--data=" + hosts.disk(host),
        "--broker-config=" + Shell.write(folder.resolve(host).resolve("kafka.conf"), settings));
  }

  private List<String> serviceArguments(String host) {
    List<String> arguments = new ArrayList<>(List.of(role(host)));
    arguments.addAll(flags());
    // Both ways of restoring state get their turn: checkpoints, and replay after them.
    arguments.add("--checkpoint=4s");
    // A sender that waits for a broker must not count as gone.
    arguments.add("--silence=1h");
    return arguments;
  }

  /** The hosts that have a process. */
  List<String> hosts() {
    return List.copyOf(running.keySet());
  }

  long copies(String service) {
    return hosts().stream().map(Cluster::role).filter(service::equals).count();
  }

  Build build(String host) {
    return running.get(host).build();
  }

  /** Whether the process has said that it serves. */
  boolean isUp(String host) {
    return running.containsKey(host)
        && timesSaid(host, "Kafka is ready") + timesSaid(host, "is running") > 0;
  }

  /** How many lines with this text the process has printed. */
  long timesSaid(String host, String text) {
    return running.get(host).program().output().lines().filter(line -> line.contains(text)).count();
  }

  /** Sends SIGKILL, and returns what ran there. */
  Build kill(String host) {
    Running gone = running.remove(host);
    gone.program().close();
    return gone.build();
  }

  /** Sends SIGTERM, which the process must answer by ending well. */
  void stop(String host) {
    try (Program leaving = running.remove(host).program()) {
      assertThat(leaving.terminate()).as("the exit code of %s after SIGTERM", host).isZero();
    }
  }

  void signal(String host, String signal) {
    Shell.run("kill -%s %s", signal, running.get(host).program().pid());
  }

  boolean isAlive(String host) {
    return ProcessHandle.of(running.get(host).program().pid()).isPresent();
  }

  /** No process may give up by itself. */
  void requireAlive() {
    for (String host : hosts()) {
      if (!isAlive(host)) {
        throw new AssertionError(host + " ended by itself: " + lastWords(host));
      }
    }
  }

  /** The end of what each process has printed. */
  String lastWords() {
    return hosts().stream()
        .map(host -> "--- " + host + "\n" + lastWords(host))
        .collect(Collectors.joining("\n"));
  }

  private String lastWords(String host) {
    String output = running.get(host).program().output();
    return output.substring(Math.max(0, output.length() - 1500));
  }

  @Override
  public void close() {
    hosts().forEach(this::kill);
  }
}
