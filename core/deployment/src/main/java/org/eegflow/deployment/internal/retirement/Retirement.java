package org.eegflow.deployment.internal.retirement;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.CatalogReader;
import org.eegflow.deployment.internal.catalog.StageGroups;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.schemas.Deployment;

/**
 * Retires each replaced deployment once its last window has been answered, which stops the stages
 * that no other shares. Any number of processes may do this at once.
 */
public final class Retirement implements AutoCloseable {
  private final KafkaAccess kafka;
  private final Admin admin;
  private final CatalogReader reader;
  private final Map<Long, Drain> draining = new HashMap<>();
  private Catalog cleanedUp = Catalog.EMPTY;

  public Retirement(KafkaAccess kafka) {
    this.kafka = kafka;
    admin = kafka.admin();
    reader = new CatalogReader(kafka);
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
      if (draining.computeIfAbsent(generation, key -> new Drain(admin, old)).isDone()) {
        retire(old);
      }
    }
    if (!catalog.equals(cleanedUp) && deleteGroups(catalog)) {
      cleanedUp = catalog;
    }
  }

  private void retire(Deployment old) {
    Deployment retired = Deployment.newBuilder(old).setRetired(true).build();
    try (KafkaProducer<byte[], byte[]> producer = Clients.producer(kafka)) {
      Clients.sendAll(producer, List.of(CatalogReader.record(kafka, retired)));
    }
  }

  /** Returns whether the groups of all retired stages are gone. */
  private boolean deleteGroups(Catalog catalog) {
    Set<String> retired = new HashSet<>();
    catalog
        .history()
        .forEach(each -> each.getStages().forEach(stage -> retired.add(stage.getGroup())));
    catalog.stages().forEach(stage -> retired.remove(stage.getGroup()));
    if (retired.isEmpty()) {
      return true;
    }
    List<String> left =
        Clients.await(admin.listGroups().all()).stream()
            .map(GroupListing::groupId)
            .filter(retired::contains)
            .toList();
    return StageGroups.delete(kafka, admin, left).isEmpty();
  }

  @Override
  public void close() {
    reader.close();
    admin.close(Duration.ZERO);
  }
}
