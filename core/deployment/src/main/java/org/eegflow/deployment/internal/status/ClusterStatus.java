package org.eegflow.deployment.internal.status;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.FirstReleaseCopies;
import org.eegflow.deployment.internal.catalog.StageGroups;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.deployment.internal.catalog.StuckStages;
import org.eegflow.deployment.internal.deadletter.DeadLetterStore;
import org.eegflow.messaging.internal.Printable;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Deployment;
import org.jspecify.annotations.Nullable;

/**
 * What is deployed and how it is doing, as Kafka alone can tell.
 *
 * @param deadLetters how many of each kind have not been sent again
 * @param technicalCopies how many processes look for technical episodes
 */
public record ClusterStatus(
    String kafka,
    List<ModelStatus> models,
    List<StageStatus> stages,
    Map<String, Long> deadLetters,
    List<UnfamiliarRecordings.Entry> unfamiliar,
    int technicalCopies) {
  /**
   * A running deployment; its {@code state} is {@code active} or {@code retiring}.
   *
   * @param name the model file's
   * @param deployedAs the name given with {@code --name}
   */
  public record ModelStatus(
      String id,
      String name,
      @Nullable String deployedAs,
      @Nullable String subject,
      long generation,
      String state,
      String deployed) {}

  /**
   * A running stage; {@link StageMonitor.Reading} explains the counts.
   *
   * @param stuck why it keeps failing, if it does
   * @param firstRelease the hosts on which the first release runs it
   */
  public record StageStatus(
      String name,
      String kind,
      String type,
      String id,
      String group,
      int copies,
      long lag,
      long expired,
      double recordsPerSecond,
      long deadLetters,
      @Nullable String stuck,
      List<String> firstRelease) {}

  /** Watches for this long to find the stages' rates. */
  public static ClusterStatus read(KafkaAccess kafka, Duration interval) {
    Catalog catalog = Catalog.readIfPresent(kafka);
    Map<String, Long> byKind = new TreeMap<>();
    Map<String, Long> byGroup = new HashMap<>();
    try (Admin admin = kafka.admin()) {
      new DeadLetterStore(kafka, admin)
          .read(
              entry -> {
                if (!entry.resent()) {
                  byKind.merge(entry.kind(), 1L, Long::sum);
                  byGroup.merge(entry.letter().getGroup(), 1L, Long::sum);
                }
              });
      Map<String, String> stuck = StuckStages.among(kafka, admin, catalog.stages());
      return new ClusterStatus(
          kafka.hosts(),
          catalog.running().stream().map(each -> model(each, catalog)).toList(),
          new StageMonitor(kafka, admin)
              .take(catalog.stages(), interval).stream()
                  .map(reading -> stage(admin, reading, byGroup, stuck))
                  .toList(),
          byKind,
          catalog.running().isEmpty() ? List.of() : UnfamiliarRecordings.read(kafka, admin),
          StageGroups.members(admin, kafka.topics().group(StageKinds.TECHNICAL)).size());
    }
  }

  private static ModelStatus model(Deployment deployment, Catalog catalog) {
    return new ModelStatus(
        deployment.getModel().getId(),
        deployment.getModel().getName(),
        deployment.getName(),
        deployment.getSubject(),
        deployment.getGeneration(),
        catalog.active().contains(deployment) ? "active" : "retiring",
        Printable.time(deployment.getAtMillis()));
  }

  private static StageStatus stage(
      Admin admin,
      StageMonitor.Reading reading,
      Map<String, Long> deadLetters,
      Map<String, String> stuck) {
    DeployedStage stage = reading.stage();
    return new StageStatus(
        stage.getName(),
        StageKinds.of(stage),
        stage.getType(),
        stage.getId(),
        stage.getGroup(),
        reading.copies(),
        reading.lag(),
        reading.expired(),
        Math.round(reading.rate() * 10) / 10.0,
        deadLetters.getOrDefault(stage.getGroup(), 0L),
        stuck.get(stage.getGroup()),
        FirstReleaseCopies.hosts(admin, stage));
  }
}
