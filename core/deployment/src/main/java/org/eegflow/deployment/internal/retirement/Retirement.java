package org.eegflow.deployment.internal.retirement;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.CatalogReader;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.Deployment;
import org.eegflow.schemas.internal.wire.Messages;

/**
 * Retires each replaced deployment once its last window has been answered, or never will be. That
 * stops the stages that no other shares. Any number of processes may do this at once.
 */
public final class Retirement implements AutoCloseable {
  /**
   * How long things are waited for.
   *
   * @param stuckCheck between two looks for stages that will never finish
   * @param groupCheck between two looks for unused groups, while the catalog stays the same
   * @param killedRun until the empty groups of a {@code run} are deleted
   */
  public record Timing(Duration stuckCheck, Duration groupCheck, Duration killedRun) {
    public static final Timing USUAL =
        new Timing(Duration.ofSeconds(15), Duration.ofMinutes(10), Duration.ofDays(1));
  }

  private final KafkaAccess kafka;
  private final Timing timing;
  private final Admin admin;
  private final CatalogReader reader;
  private final UnusedGroups unusedGroups;
  private final Map<Long, ReplacedDeployment> draining = new HashMap<>();
  private Catalog cleanedUp = Catalog.EMPTY;
  private long cleanedAt = System.nanoTime();

  public Retirement(KafkaAccess kafka, Timing timing) {
    this.kafka = kafka;
    this.timing = timing;
    admin = kafka.admin();
    reader = new CatalogReader(kafka);
    unusedGroups = new UnusedGroups(kafka, admin, timing.killedRun());
  }

  /** Looks once, and retires what has finished. */
  public void retireFinished() {
    Catalog catalog = reader.refresh();
    Set<Long> replaced = new HashSet<>();
    catalog.running().forEach(deployment -> replaced.add(deployment.getGeneration()));
    catalog.active().forEach(deployment -> replaced.remove(deployment.getGeneration()));
    draining.keySet().retainAll(replaced);
    for (long generation : replaced) {
      Deployment old = catalog.find(generation).orElseThrow();
      ReplacedDeployment waiting =
          draining.computeIfAbsent(
              generation, key -> new ReplacedDeployment(kafka, admin, catalog, old));
      if (waiting.isDone(timing.stuckCheck())) {
        retire(old, waiting.losses());
      }
    }
    boolean due = System.nanoTime() - cleanedAt > timing.groupCheck().toNanos();
    if ((due || !catalog.equals(cleanedUp)) && unusedGroups.delete(catalog)) {
      cleanedUp = catalog;
      cleanedAt = System.nanoTime();
    }
  }

  private void retire(Deployment old, List<DeadLetter> losses) {
    Deployment retired = Deployment.newBuilder(old).setRetired(true).build();
    try (KafkaProducer<byte[], byte[]> producer = Clients.producer(kafka)) {
      // The losses go first, so that a crash in between repeats a report rather than drops it.
      List<ProducerRecord<byte[], byte[]>> letters = new ArrayList<>();
      losses.forEach(
          loss ->
              letters.add(
                  new ProducerRecord<>(kafka.topics().deadLetters(), Messages.encode(loss))));
      Clients.sendAll(producer, letters);
      Clients.sendAll(producer, List.of(CatalogReader.record(kafka, retired)));
    }
  }

  @Override
  public void close() {
    reader.close();
    admin.close(Duration.ZERO);
  }
}
