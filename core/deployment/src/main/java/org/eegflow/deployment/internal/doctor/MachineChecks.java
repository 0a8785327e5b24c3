package org.eegflow.deployment.internal.doctor;

import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.QuorumInfo;
import org.apache.kafka.common.KafkaException;
import org.eegflow.deployment.internal.doctor.Finding.Check;
import org.eegflow.messaging.internal.client.Disk;
import org.eegflow.messaging.internal.client.GroupProgress;
import org.eegflow.messaging.internal.client.Sizes;

/** Judges the brokers' disks and the cluster's clock. */
final class MachineChecks {
  private static final Duration SKEW = Duration.ofSeconds(5);

  private MachineChecks() {}

  static List<Finding> disks(List<Disk> disks) {
    List<Finding> findings = new ArrayList<>();
    for (Disk disk : disks) {
      // The room itself is left out, so that a service logs the finding once.
      String remedy = "make room, or lower --retention or --retention-size";
      String reserve = Sizes.format(disk.reserve());
      if (disk.isFull()) {
        findings.add(
            Finding.error(
                Check.DISK,
                disk.name() + " has under " + reserve + " free, so samples are refused",
                remedy));
      } else if (disk.isLow()) {
        findings.add(
            Finding.warning(
                Check.DISK,
                disk.name() + " is nearly full; samples are refused below " + reserve,
                remedy));
      }
    }
    return findings;
  }

  /** The active controller gives its present time as that of its own last fetch. */
  static List<Finding> clock(Admin admin, InstantSource clock) {
    long asked = clock.millis();
    QuorumInfo quorum =
        GroupProgress.answer(admin.describeMetadataQuorum().quorumInfo(), Doctor.TIMEOUT);
    long answered = clock.millis();
    long theirs =
        quorum.voters().stream()
            .filter(voter -> voter.replicaId() == quorum.leaderId())
            .flatMapToLong(voter -> voter.lastFetchTimestamp().stream())
            .findFirst()
            .orElseThrow(() -> new KafkaException("the controller does not tell its time"));
    // A slow answer must not pass for skew.
    long skew = Math.max(asked - theirs, theirs - answered);
    if (skew <= SKEW.toMillis()) {
      return List.of();
    }
    return List.of(
        Finding.warning(
            Check.CLOCKS,
            "this machine's clock is %s %s Kafka's, so times and delays are shown wrongly"
                .formatted(roughly(skew), asked > theirs ? "ahead of" : "behind"),
            "run NTP on both"));
  }

  private static String roughly(long millis) {
    return millis < 90_000 ? Math.round(millis / 1e3) + " s" : Math.round(millis / 6e4) + " min";
  }
}
