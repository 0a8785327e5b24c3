package org.eegflow.cli.internal.faults;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.host.internal.testing.SimulatedRecordings;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.schemas.DeployedStage;

/**
 * A power cut in which every replica of the samples loses its tail. Some of the lost blocks had not
 * been read, so their predictions cannot come: the runs must equal {@code predict} on files that
 * lack those samples, and each window stage must report just what is gone.
 */
final class LostSamples {
  private static final String SAMPLES = TopicNames.DEFAULT.samples();

  private static final List<String> READERS = List.of("ingest", "episodes");

  /** Longer than a fetch waits, so that no answer to one reaches a stopped stage's socket. */
  private static final Duration LAST_FETCH = Duration.ofSeconds(3);

  final Fault.Kind kind = new Fault.Kind("lost tail, all replicas", this::strike);

  private final Ward ward;
  private final Cluster cluster;
  private final Hosts hosts;
  private final Models models;
  private int struck;

  LostSamples(Ward ward, Hosts hosts, Models models) {
    this.ward = ward;
    this.hosts = hosts;
    this.models = models;
    cluster = ward.cluster;
  }

  /** It strikes alone, and on runs of its own, so that what is lost is known exactly. */
  private Optional<Fault> strike(Round round) {
    if (!round.isEmpty()) {
      return Optional.empty();
    }
    // In blocks. Every second time the lost tail begins with one that has been answered. Both are
    // then too short for a signal-lost episode, whose start would hang on the last checkpoint.
    int answered = round.oneOf(List.of(4, 6, 8));
    int read = struck++ % 2 == 0 ? 1 : 0;
    int unread = read > 0 ? 1 : round.oneOf(List.of(2, 3));
    int from = answered * Feed.BLOCK_SECONDS;
    int to = from + unread * Feed.BLOCK_SECONDS;

    ward.feed.endRuns();
    ward.awaitStored();
    ward.awaitRetirement();
    List<Feed.Run> runs = ward.feed.openRuns(models.recordingsWithout(from, to));
    List<Long> kept = send(answered - read);
    List<Long> committed = send(read);
    ward.awaitAnswers();
    ward.awaitReplicas();
    List<String> readers =
        cluster.hosts().stream().filter(host -> READERS.contains(Cluster.role(host))).toList();
    readers.forEach(host -> cluster.signal(host, "STOP"));
    Wait.sleep(LAST_FETCH);
    send(unread);
    cutPower(kept);
    ward.feed.endRuns();
    // Half the time the log has grown past the stages' offsets again before they see it.
    if (round.random.nextBoolean()) {
      ward.awaitStored();
    }
    readers.forEach(host -> cluster.signal(host, "CONT"));

    for (DeployedStage stage : ward.stages()) {
      if (stage.getInputTopic().equals(SAMPLES)) {
        if (StageKinds.of(stage).equals(StageKinds.WINDOWS)) {
          runs.forEach(run -> expectOfRun(stage, run, from, to, read > 0));
        }
        expectOfPartitions(stage, kept, committed);
      }
    }
    ward.awaitAnswers();
    ward.feed.flow();
    return Optional.of(
        new Fault(
            "seconds %s to %s of each bed unread, and %s before them read"
                .formatted(from, to, read * Feed.BLOCK_SECONDS)));
  }

  /** Returns where the partitions end once Kafka has acknowledged the blocks. */
  private List<Long> send(int blocks) {
    ward.feed.sendOfEach(blocks);
    ward.awaitStored();
    return Wait.get("the ends are known", () -> Topics.ends(ward.admin, SAMPLES));
  }

  private void cutPower(List<Long> kept) {
    Cluster.BROKERS.forEach(broker -> cluster.signal(broker, "STOP"));
    List<Build> builds = Cluster.BROKERS.stream().map(cluster::kill).toList();
    for (String broker : Cluster.BROKERS) {
      for (int partition = 0; partition < kept.size(); partition++) {
        new Disk(hosts.disk(broker))
            .loseFrom(new TopicPartition(SAMPLES, partition), kept.get(partition));
      }
      cluster.start(broker, builds.get(0));
    }
    Cluster.BROKERS.forEach(ward::awaitUp);
  }

  private void expectOfRun(DeployedStage stage, Feed.Run run, int from, int to, boolean someRead) {
    long first = (long) from * SimulatedRecordings.RATE;
    long last = (long) to * SimulatedRecordings.RATE - 1;
    ward.reports.add(
        new Report(
            stage.getGroup(),
            run.id(),
            "samples %s to %s are missing".formatted(first, last),
            true));
    if (someRead) {
      ward.reports.add(
          new Report(stage.getGroup(), run.id(), "the samples just before " + first + ";", false));
    }
  }

  private void expectOfPartitions(DeployedStage stage, List<Long> kept, List<Long> committed) {
    for (int partition = 0; partition < kept.size(); partition++) {
      if (kept.get(partition) < committed.get(partition)) {
        String text =
            "lost offsets %s to %s of %s partition %s,"
                .formatted(kept.get(partition), committed.get(partition) - 1, SAMPLES, partition);
        ward.reports.add(new Report(stage.getGroup(), null, text, true));
      }
    }
  }
}
