package org.eegflow.cli.internal.faults;

import java.util.Optional;

/** Faults of one broker's disk, which the other two must make good. */
final class DiskFaults {
  private static final int LONGEST_TAIL_BYTES = 40_000;

  final Fault.Kind fullDisk = new Fault.Kind("full disk", this::fullDisk);
  final Fault.Kind lostTail = new Fault.Kind("lost tail, one replica", this::lostTail);

  private final Ward ward;
  private final Cluster cluster;
  private final Hosts hosts;

  DiskFaults(Ward ward, Hosts hosts) {
    this.ward = ward;
    this.hosts = hosts;
    cluster = ward.cluster;
  }

  /** The broker must stop, and go on by itself when there is room. */
  private Optional<Fault> fullDisk(Round round) {
    return round
        .claim(Cluster.BROKERS, cluster::isUp)
        .map(
            host -> {
              Disk disk = new Disk(hosts.disk(host));
              disk.fill();

              return new Fault(host, disk::makeRoom);
            });
  }

  /** A power cut. It spares the controller's log, which Kafka flushes before it answers. */
  private Optional<Fault> lostTail(Round round) {
    if (!round.isEmpty() || !round.claimAll(Cluster.BROKERS)) {
      return Optional.empty();
    }
    ward.awaitReplicas();
    String host = round.oneOf(Cluster.BROKERS);
    Build build = cluster.kill(host);
    long lost = new Disk(hosts.disk(host)).loseTails(1 + round.random.nextInt(LONGEST_TAIL_BYTES));
    cluster.start(host, build);
    return Optional.of(new Fault(host + " loses " + lost + " bytes"));
  }
}
