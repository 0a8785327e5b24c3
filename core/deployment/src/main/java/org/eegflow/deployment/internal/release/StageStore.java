package org.eegflow.deployment.internal.release;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.CatalogReader;
import org.eegflow.deployment.internal.catalog.Slot;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Fragments;
import org.eegflow.schemas.Deployment;

/**
 * Keeps fitted stages on {@code eeg.models} for as long as they run or a rollback can reach them.
 */
record StageStore(KafkaAccess kafka, CatalogReader reader) {
  /** How many models of each slot stay stored for rolling back. */
  private static final int ROLLBACKS = 5;

  private static final int FRAGMENTS_A_TRANSACTION = 16;

  void upload(KafkaProducer<byte[], byte[]> producer, Release.Part part) {
    if (reader.stored().containsKey(part.id())) {
      return;
    }
    List<ProducerRecord<byte[], byte[]>> pieces =
        Fragments.split(
            kafka.topics().models(), 0, CatalogReader.stageName(part.id()), part.bytes().get());
    for (int from = 0; from < pieces.size(); from += FRAGMENTS_A_TRANSACTION) {
      producer.beginTransaction();
      Clients.sendAll(
          producer, pieces.subList(from, Math.min(pieces.size(), from + FRAGMENTS_A_TRANSACTION)));
      producer.commitTransaction();
    }
  }

  /** Erases the stored stages that nothing runs and no rollback can reach. */
  Stream<ProducerRecord<byte[], byte[]>> unneeded(Deployment next) {
    Catalog catalog = reader.current().with(next);
    Map<String, CatalogReader.Stored> unneeded = new HashMap<>(reader.stored());
    catalog.stages().forEach(stage -> unneeded.remove(stage.getId()));
    for (Slot slot : catalog.history().stream().map(Slot::of).distinct().toList()) {
      Optional<Deployment> kept = catalog.latest(slot);
      for (int back = 0; back <= ROLLBACKS && kept.isPresent(); back++) {
        kept.get().getStages().forEach(stage -> unneeded.remove(stage.getId()));
        kept = catalog.find(kept.get().getPrevious());
      }
    }
    return unneeded.entrySet().stream()
        .flatMap(
            stage ->
                Fragments.erase(
                    kafka.topics().models(),
                    0,
                    CatalogReader.stageName(stage.getKey()),
                    0,
                    stage.getValue().fragments())
                    .stream());
  }
}
