package org.eegflow.cli.internal.faults;

import java.nio.file.Path;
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

  /** Kafka ends when it cannot write, and is started again as a supervisor would. */
  private Optional<Fault> fullDisk(Round round) {
    return round
        .claim(Cluster.BROKERS, cluster::isUp)
        .map(
            host -> {
              Disk disk = new Disk(hosts.disk(host));
              disk.fill();
              cluster.supervise(host);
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
    int tail = 1 + round.random.nextInt(LONGEST_TAIL_BYTES);
    long lost = 0;
    for (Path segment :
        new Disk(hosts.disk(host)).newestSegments(name -> !name.startsWith("__cluster_metadata"))) {
      lost += Disk.truncate(segment, size -> Math.max(0, size - tail));
    }
    cluster.start(host, build);
    return Optional.of(new Fault(host + " loses " + lost + " bytes"));
  }
}
