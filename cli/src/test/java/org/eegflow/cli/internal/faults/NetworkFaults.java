package org.eegflow.cli.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Faults between hosts: in their links and their clocks. */
final class NetworkFaults {
  private static final Pattern DROPPED = Pattern.compile("packets (\\d+)");

  /** Kafka's timers stand still until a clock that was set back has caught up. */
  private static final int LONGEST_STEP_BACK_SECONDS = 5;

  final Fault.Kind partition = new Fault.Kind("partition", this::partition);
  final Fault.Kind oneWayLoss = new Fault.Kind("one-way loss", this::oneWayLoss);
  final Fault.Kind delay = new Fault.Kind("delay", this::delay);
  final Fault.Kind clockStep = new Fault.Kind("clock step", this::clockStep);

  private final Cluster cluster;
  private final NamespaceHosts hosts;
  private int tables;
  private long dropped;

  NetworkFaults(Cluster cluster, NamespaceHosts hosts) {
    this.cluster = cluster;
    this.hosts = hosts;
  }

  /** How many packets the healed faults have dropped. */
  long dropped() {
    return dropped;
  }

  private List<String> everyone() {
    return Stream.concat(cluster.hosts().stream(), Stream.of(NamespaceHosts.SOURCE)).toList();
  }

  /** A client loses one, two or all brokers; a broker loses its peers, its clients or both. */
  private List<String> farSide(String host, Round round) {
    List<String> brokers = new ArrayList<>(Cluster.BROKERS);
    if (!brokers.remove(host)) {
      Collections.shuffle(brokers, round.random);
      return brokers.subList(0, round.oneOf(List.of(1, 2, 3, 3)));
    }
    List<String> others = everyone().stream().filter(other -> !other.equals(host)).toList();
    List<String> clients = others.stream().filter(other -> !brokers.contains(other)).toList();
    return round.oneOf(List.of(others, clients, brokers, List.of(round.oneOf(brokers))));
  }

  private Optional<Fault> partition(Round round) {
    return round
        .claim(everyone(), host -> true)
        .map(
            host -> {
              List<String> far = farSide(host, round);
              List<Runnable> heals =
                  List.of(drop(List.of(host), far, 100), drop(far, List.of(host), 100));
              return new Fault(host + " from " + far, () -> heals.forEach(Runnable::run));
            });
  }

  /** Requests arrive and their answers do not, or the reverse. */
  private Optional<Fault> oneWayLoss(Round round) {
    return round
        .claim(everyone(), host -> true)
        .map(
            host -> {
              List<List<String>> ends =
                  new ArrayList<>(List.of(List.of(host), farSide(host, round)));
              Collections.shuffle(ends, round.random);
              int percent = round.oneOf(List.of(30, 100));
              return new Fault(
                  percent + "% from " + ends.get(0) + " to " + ends.get(1),
                  drop(ends.get(0), ends.get(1), percent));
            });
  }

  /** Drops packets on arrival, so that the sender sees no error. Returns the cure. */
  private Runnable drop(List<String> from, List<String> to, int percent) {
    String table = "inet fault" + ++tables;
    String rules =
        ("add table %1$s; add chain %1$s arriving { type filter hook input priority 0; };"
                + " add rule %1$s arriving ip saddr { %2$s } numgen random mod 100 <= %3$s counter drop")
            .formatted(
                table,
                from.stream().map(hosts::address).collect(Collectors.joining(",")),
                percent - 1);
    to.forEach(host -> hosts.run(host, "nft '" + rules + "'"));
    return () -> {
      for (String host : to) {
        String listing = hosts.run(host, "nft list table " + table);
        hosts.run(host, "nft delete table " + table);
        dropped +=
            DROPPED.matcher(listing).results().mapToLong(n -> Long.parseLong(n.group(1))).sum();
      }
    };
  }

  private Optional<Fault> delay(Round round) {
    return round
        .claim(cluster.hosts(), host -> true)
        .map(
            host -> {
              hosts.setSlow(host, true);
              return new Fault(host, () -> hosts.setSlow(host, false));
            });
  }

  /** The clock stays where it is put, so the skew adds to every later fault. */
  private Optional<Fault> clockStep(Round round) {
    String host = round.oneOf(everyone());
    int longest = Cluster.BROKERS.contains(host) ? 30 : 3600;
    int seconds =
        round.random.nextInt(3) == 0
            ? -1 - round.random.nextInt(LONGEST_STEP_BACK_SECONDS)
            : 1 + round.random.nextInt(longest);
    Duration offset = hosts.stepClock(host, Duration.ofSeconds(seconds));
    return Optional.of(
        new Fault("%s by %+d s, to %+d s".formatted(host, seconds, offset.toSeconds())));
  }

  /** A fault that does nothing would pass, so the means are tried once on a broker that is up. */
  void proveMeans(String broker) {
    hosts.setSlow(broker, true);
    Wait.until("the slow link carries", () -> connect(broker).isPresent());
    assertThat(connect(broker).orElseThrow())
        .isGreaterThan(Duration.ofMillis(NamespaceHosts.DELAY_MILLIS));
    hosts.setSlow(broker, false);
    Runnable heal = drop(List.of(broker), List.of(NamespaceHosts.SOURCE), 100);
    assertThat(connect(broker)).as("a connection through a partition").isEmpty();
    heal.run();
    long before = System.currentTimeMillis();
    hosts.stepClock(NamespaceHosts.SOURCE, Duration.ofMinutes(30));
    Wait.until(
        "the clock has stepped",
        () -> System.currentTimeMillis() - before > Duration.ofMinutes(30).toMillis());
  }

  /** How long it took, if it worked. */
  private Optional<Duration> connect(String broker) {
    long start = System.nanoTime();
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(hosts.address(broker), hosts.port(broker, 9092)), 3000);
      return Optional.of(Duration.ofNanos(System.nanoTime() - start));
    } catch (IOException unreachable) {
      return Optional.empty();
    }
  }
}
