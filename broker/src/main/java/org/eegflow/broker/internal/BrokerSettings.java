package org.eegflow.broker.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What an embedded broker is told.
 *
 * @param node its place among the controllers, from 1
 * @param controllers the controller port of every node of the cluster
 * @param more Kafka's own settings, which win over ours
 */
public record BrokerSettings(
    int port, int node, List<Integer> controllers, Map<String, String> more) {
  static final String LOOPBACK = "127.0.0.1";
  static final String CONTROLLER = "CONTROLLER";

  static BrokerSettings alone(int port) {
    return of(port, 1, List.of(), Map.of());
  }

  /** Claims the ports, taking a free one for 0 and for the controller of a single broker. */
  public static BrokerSettings of(
      int port, int node, List<Integer> controllers, Map<String, String> more) {
    List<Integer> all = new ArrayList<>(controllers.isEmpty() ? List.of(0) : controllers);
    if (node < 1 || node > all.size()) {
      throw new BrokerSettingsException("--node must be from 1 to the number of --controllers");
    }
    try (ServerSocket clients = claim(port);
        ServerSocket controller = claim(all.get(node - 1))) {
      all.set(node - 1, controller.getLocalPort());
      return new BrokerSettings(clients.getLocalPort(), node, all, more);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ServerSocket claim(int port) throws IOException {
    ServerSocket socket = new ServerSocket();
    try {
      socket.setReuseAddress(true);
      socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
      return socket;
    } catch (IOException | IllegalArgumentException e) {
      socket.close();
      throw new BrokerSettingsException(
          "the broker cannot listen on " + LOOPBACK + ":" + port + ": " + e.getMessage(), e);
    }
  }

  Map<String, String> toKafka(String logs, boolean temporary) {
    Map<String, String> kafka = new TreeMap<>();
    addAddresses(kafka);
    addReplication(kafka);
    kafka.put("log.dirs", logs);
    // A topic that a client made by accident would lack compaction and partitions.
    kafka.put("auto.create.topics.enable", "false");
    kafka.put("log.retention.check.interval.ms", "30000");
    // Kafka's defaults suit a large machine that starts once a month.
    kafka.put("controlled.shutdown.enable", Boolean.toString(!temporary));
    kafka.put("broker.heartbeat.interval.ms", "250");
    kafka.put("group.initial.rebalance.delay.ms", "0");
    kafka.put("group.coordinator.append.linger.ms", "0");
    kafka.put("group.coordinator.threads", "1");
    kafka.put("group.min.session.timeout.ms", "1000");
    kafka.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
    kafka.put("log.cleaner.dedupe.buffer.size", Integer.toString(4 << 20));
    kafka.put("log.index.size.max.bytes", Integer.toString(1 << 20));
    kafka.put("num.network.threads", "2");
    kafka.put("num.io.threads", "4");
    kafka.put("background.threads", "2");
    kafka.put("metric.reporters", "");
    kafka.putAll(more);
    return kafka;
  }

  private void addAddresses(Map<String, String> kafka) {
    kafka.put("process.roles", "broker,controller");
    kafka.put("node.id", Integer.toString(node));
    kafka.put(
        "listeners",
        "CLIENT://%s:%s,%s://%s:%s"
            .formatted(LOOPBACK, port, CONTROLLER, LOOPBACK, controllers.get(node - 1)));
    kafka.put("listener.security.protocol.map", "CLIENT:PLAINTEXT," + CONTROLLER + ":PLAINTEXT");
    kafka.put("inter.broker.listener.name", "CLIENT");
    kafka.put("controller.listener.names", CONTROLLER);
    kafka.put(
        "controller.quorum.voters",
        IntStream.range(0, controllers.size())
            .mapToObj(i -> (i + 1) + "@" + LOOPBACK + ":" + controllers.get(i))
            .collect(Collectors.joining(",")));
  }

  private void addReplication(Map<String, String> kafka) {
    int copies = Math.min(3, controllers.size());
    String replicas = Integer.toString(copies);
    String inSync = Integer.toString(copies / 2 + 1);
    kafka.put("default.replication.factor", replicas);
    kafka.put("min.insync.replicas", inSync);
    kafka.put("offsets.topic.replication.factor", replicas);
    kafka.put("offsets.topic.num.partitions", replicas);
    kafka.put("transaction.state.log.replication.factor", replicas);
    kafka.put("transaction.state.log.num.partitions", replicas);
    kafka.put("transaction.state.log.min.isr", inSync);
    kafka.put("share.coordinator.state.topic.replication.factor", replicas);
    kafka.put("share.coordinator.state.topic.min.isr", inSync);
  }

  @Override
  public String toString() {
    return "node " + node + " on port " + port;
  }
}
