package org.eegflow.cli.internal.faults;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The faults that need no root: signals, copies that come and go, swaps and upgrades. */
final class ProcessFaults {
  final Fault.Kind killService = new Fault.Kind("kill -9 of a service", this::killService);
  final Fault.Kind killBroker = new Fault.Kind("kill -9 of a broker", this::killBroker);
  final Fault.Kind pauseService = new Fault.Kind("pause of a service", this::pauseService);
  final Fault.Kind pauseBroker = new Fault.Kind("pause of a broker", this::pauseBroker);
  final Fault.Kind addCopy = new Fault.Kind("copy added", this::addCopy);
  final Fault.Kind removeCopy = new Fault.Kind("copy removed", this::removeCopy);
  final Fault.Kind swap = new Fault.Kind("swap", this::swap);
  final Fault.Kind upgrade = new Fault.Kind("upgrade", this::upgrade);

  private final Ward ward;
  private final Cluster cluster;
  private final Build today;

  ProcessFaults(Ward ward, Build today) {
    this.ward = ward;
    this.today = today;
    cluster = ward.cluster;
  }

  private Optional<String> claimService(Round round, Predicate<String> suitable) {
    return round.claim(
        cluster.hosts(), host -> !Cluster.BROKERS.contains(host) && suitable.test(host));
  }

  private boolean hasTwin(String host) {
    return cluster.copies(Cluster.role(host)) > 1;
  }

  private Optional<Fault> killService(Round round) {
    return claimService(round, host -> true)
        .map(
            host -> {
              cluster.start(host, cluster.kill(host));
              return new Fault(host);
            });
  }

  private Optional<Fault> killBroker(Round round) {
    return round
        .claim(Cluster.BROKERS, host -> true)
        .map(
            host -> {
              Build build = cluster.kill(host);
              return new Fault(host, () -> cluster.start(host, build));
            });
  }

  /** A copy with a twin wakes, perhaps in mid-transaction, after that has taken over its work. */
  private Optional<Fault> pauseService(Round round) {
    return claimService(round, this::hasTwin)
        .or(() -> claimService(round, host -> true))
        .map(this::pause);
  }

  private Optional<Fault> pauseBroker(Round round) {
    return round.claim(Cluster.BROKERS, host -> true).map(this::pause);
  }

  private Fault pause(String host) {
    cluster.signal(host, "STOP");
    return new Fault(host, () -> cluster.signal(host, "CONT"));
  }

  private Optional<Fault> addCopy(Round round) {
    return round
        .claim(
            Cluster.SERVICE_HOSTS,
            host -> !cluster.hosts().contains(host) && cluster.copies(Cluster.role(host)) == 1)
        .map(
            host -> {
              cluster.start(host, today);
              return new Fault(host);
            });
  }

  private Optional<Fault> removeCopy(Round round) {
    return claimService(round, host -> hasTwin(host) && cluster.isUp(host))
        .map(
            host -> {
              cluster.stop(host);
              return new Fault(host + ", by SIGTERM");
            });
  }

  /** Runs beside the round's other faults, and may have to outlast them. */
  private Optional<Fault> swap(Round round) {
    if (!round.claimAll(List.of("deploy"))) {
      return Optional.empty();
    }
    long generation = ward.swaps.inForce() + 1;
    ward.swaps.startNext();
    return Optional.of(new Fault("to generation " + generation));
  }

  /** One process at a time. A broker needs the other two to hand its partitions over. */
  private Optional<Fault> upgrade(Round round) {
    List<String> old =
        cluster.hosts().stream().filter(host -> cluster.build(host) != today).toList();
    String host = round.oneOf(old);
    if (!round.isEmpty() || !round.claimAll(List.of(host))) {
      return Optional.empty();
    }
    if (Cluster.BROKERS.contains(host)) {
      ward.awaitReplicas();
    }
    ward.awaitUp(host);
    cluster.stop(host);
    cluster.start(host, today);
    return Optional.of(new Fault(host));
  }
}
