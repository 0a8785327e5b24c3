package org.eegflow.deployment.internal.catalog;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsSpec;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.GroupNotEmptyException;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.delivery.CheckpointLocation;
import org.eegflow.messaging.internal.delivery.OffsetMetadata;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Fragments;
import org.eegflow.schemas.DeployedStage;

/** Creates and deletes the consumer groups of stages. */
public final class StageGroups {
  private StageGroups() {}

  /** Commits where new stages start, so that their lag shows even while no service runs them. */
  public static void place(Admin admin, List<DeployedStage> stages) {
    List<Future<Void>> placed = new ArrayList<>();
    for (DeployedStage stage : stages) {
      Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
      for (int partition = 0; partition < stage.getStartOffsets().size(); partition++) {
        offsets.put(
            new TopicPartition(stage.getInputTopic(), partition),
            StageContext.spec(stage, "").start(partition));
      }
      placed.add(admin.alterConsumerGroupOffsets(stage.getGroup(), offsets).all());
    }
    placed.forEach(Clients::await);
  }

  public static Map<String, Map<TopicPartition, OffsetAndMetadata>> offsets(
      Admin admin, Collection<String> groups) {
    Map<String, ListConsumerGroupOffsetsSpec> asked = new HashMap<>();
    groups.forEach(group -> asked.put(group, new ListConsumerGroupOffsetsSpec()));
    return asked.isEmpty() ? Map.of() : Clients.await(admin.listConsumerGroupOffsets(asked).all());
  }

  /** The processes that run a stage just now. */
  public static List<MemberDescription> members(Admin admin, String group) {
    try {
      return Clients.await(admin.describeConsumerGroups(List.of(group)).all()).values().stream()
          .flatMap(found -> found.members().stream())
          .toList();
    } catch (GroupIdNotFoundException neverStarted) {
      return List.of();
    }
  }

  /** Deletes groups with their checkpoints, and returns those that still have members. */
  public static Set<String> delete(KafkaAccess kafka, Admin admin, Collection<String> groups) {
    Set<String> busy = new HashSet<>();
    List<ProducerRecord<byte[], byte[]>> erasures = new ArrayList<>();
    Map<String, Map<TopicPartition, OffsetAndMetadata>> offsets = offsets(admin, groups);
    admin
        .deleteConsumerGroups(groups)
        .deletedGroups()
        .forEach(
            (group, deleted) -> {
              if (isGone(deleted)) {
                offsets
                    .getOrDefault(group, Map.of())
                    .forEach(
                        (input, at) ->
                            erasures.addAll(
                                erase(kafka, group, input, OffsetMetadata.of(at).checkpoint())));
              } else {
                busy.add(group);
              }
            });
    if (!erasures.isEmpty()) {
      try (KafkaProducer<byte[], byte[]> producer = Clients.producer(kafka)) {
        Clients.sendAll(producer, erasures);
      }
    }
    return busy;
  }

  private static boolean isGone(Future<Void> deleted) {
    try {
      Clients.await(deleted);
      return true;
    } catch (GroupIdNotFoundException | GroupNotEmptyException e) {
      return e instanceof GroupIdNotFoundException;
    }
  }

  private static List<ProducerRecord<byte[], byte[]>> erase(
      KafkaAccess kafka, String group, TopicPartition input, CheckpointLocation checkpoint) {
    return Fragments.erase(
        kafka.topics().checkpoints(),
        checkpoint.partition(),
        CheckpointLocation.name(group, input.partition()),
        0,
        checkpoint.fragments());
  }
}
