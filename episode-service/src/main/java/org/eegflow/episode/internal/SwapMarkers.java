package org.eegflow.episode.internal;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.deployment.internal.catalog.StageKinds;
import org.eegflow.deployment.internal.retirement.Drain;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.delivery.DeadLetters;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.Switch;
import org.eegflow.schemas.internal.wire.Messages;

/**
 * Tells each detector where in the predictions a change of deployment takes effect, so that it can
 * close the episodes that it will hear no more of. The marker is written once the stages before the
 * detector have answered what came before the change. A repeated marker does no harm.
 */
final class SwapMarkers implements AutoCloseable {
  private record Waiting(long generation, Drain upstream) {}

  private final KafkaAccess kafka;
  private final Admin admin;
  private final Map<String, Long> marked = new HashMap<>();
  private final Map<String, Waiting> waiting = new HashMap<>();

  SwapMarkers(KafkaAccess kafka) {
    this.kafka = kafka;
    admin = kafka.admin();
  }

  void sendDue(Catalog catalog) {
    Map<String, DeployedStage> running = new HashMap<>();
    catalog.stages().forEach(stage -> running.put(stage.getGroup(), stage));
    marked.keySet().retainAll(running.keySet());
    waiting.keySet().retainAll(running.keySet());
    for (DeployedStage stage : running.values()) {
      String group = stage.getGroup();
      if (StageKinds.of(stage).equals(StageKinds.EPISODES)
          && marked.getOrDefault(group, stage.getSince()) < catalog.generation()) {
        Waiting next =
            waiting.computeIfAbsent(
                group,
                absent ->
                    new Waiting(
                        catalog.generation(),
                        Drain.withHeldBackWindows(admin, upstream(stage, running))));
        if (next.upstream().isDone()) {
          send(group, next.generation());
          marked.put(group, next.generation());
          waiting.remove(group);
        }
      }
    }
  }

  private static List<DeployedStage> upstream(
      DeployedStage stage, Map<String, DeployedStage> running) {
    return Stream.iterate(
            running.get(stage.getUpstream()),
            Objects::nonNull,
            each -> running.get(each.getUpstream()))
        .toList();
  }

  private void send(String group, long generation) {
    String topic = kafka.topics().predictions();
    byte[] marker = Messages.encode(new Switch(generation));
    try (KafkaProducer<byte[], byte[]> producer = Clients.producer(kafka)) {
      Clients.sendAll(
          producer,
          producer.partitionsFor(topic).stream()
              .map(
                  info ->
                      DeadLetters.onlyFor(
                          group, new ProducerRecord<>(topic, info.partition(), null, marker)))
              .toList());
    }
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }
}
