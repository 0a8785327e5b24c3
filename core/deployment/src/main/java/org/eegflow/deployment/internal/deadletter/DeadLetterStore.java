package org.eegflow.deployment.internal.deadletter;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.deployment.internal.catalog.Catalog;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.delivery.DeadLetters;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.MessageReader;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeadLetterKind;
import org.eegflow.schemas.DeployedStage;
import org.eegflow.schemas.internal.wire.Messages;

/**
 * The dead letters, and which of them have been sent again. That is noted in the transaction that
 * sends them, so none goes twice. The note is a later record of the same topic, and so outlives its
 * letters. The first release looks for it beside a consumer offset, which Kafka forgets after a
 * week; it is kept there too.
 */
public final class DeadLetterStore {

  /** A letter; its id is its offset. */
  public record Entry(long id, DeadLetter letter, boolean resent) {
    public String kind() {
      return letter.getKind().name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean holdsRecord() {
      return letter.getValue() != null;
    }
  }

  /** A note is a letter of this scope, which readers skip, with the ids as its reason. */
  private static final String NOTE = "resent";

  private final KafkaAccess kafka;
  private final Admin admin;
  private final String group;
  private final TopicPartition partition;

  public DeadLetterStore(KafkaAccess kafka, Admin admin) {
    this.kafka = kafka;
    this.admin = admin;
    group = kafka.topics().group("dead-letters");
    partition = new TopicPartition(kafka.topics().deadLetters(), 0);
  }

  /** Hands on every letter, oldest first. */
  public void read(Consumer<Entry> each) {
    IdRanges resent = resent();
    MessageReader reader = new MessageReader(kafka);
    try (Subscription letters = Subscription.fromStart(kafka, kafka.topics().deadLetters())) {
      letters.readToEnd(
          record ->
              reader
                  .find(record.value(), DeadLetter.class)
                  .filter(letter -> letter.getScope().isEmpty())
                  .map(
                      letter ->
                          new Entry(record.offset(), letter, resent.contains(record.offset())))
                  .ifPresent(each));
    }
  }

  /**
   * Sends the letters with these ids again, and returns the ids of those that went: the ones that
   * hold a record, have not gone before, and whose stage is still deployed.
   */
  public List<Long> resend(Set<Long> ids) {
    Set<String> running =
        Catalog.readIfPresent(kafka).stages().stream()
            .map(DeployedStage::getGroup)
            .collect(Collectors.toSet());
    Predicate<Entry> chosen =
        entry -> ids.contains(entry.id()) && running.contains(entry.letter().getGroup());
    List<Long> sent = new ArrayList<>();
    // The fixed id also fences anyone else who is doing this now.
    try (KafkaProducer<byte[], byte[]> producer = Clients.transactional(kafka, group);
        KafkaConsumer<byte[], byte[]> member =
            Clients.consumer(kafka, Map.of(), Map.of(ConsumerConfig.GROUP_ID_CONFIG, group))) {
      IdRanges resent = resent();
      long[] settledSince = {0};
      read(
          entry -> {
            if (entry.holdsRecord() && !entry.resent() && !chosen.test(entry)) {
              settledSince[0] = entry.id() + 1;
            } else if (entry.holdsRecord() && !entry.resent()) {
              // Covering the ids between, which hold nothing to send, keeps the note short.
              resent.add(settledSince[0], entry.id());
              producer.beginTransaction();
              Clients.await(producer.send(DeadLetters.resend(entry.letter()).orElseThrow()));
              Clients.await(producer.send(note(resent)));
              producer.sendOffsetsToTransaction(
                  Map.of(partition, new OffsetAndMetadata(0, resent.toString())),
                  member.groupMetadata());
              producer.commitTransaction();
              sent.add(entry.id());
            }
          });
    }
    return sent;
  }

  private ProducerRecord<byte[], byte[]> note(IdRanges resent) {
    DeadLetter note =
        DeadLetter.newBuilder()
            .setScope(NOTE)
            .setReason(resent.toString())
            .setKind(DeadLetterKind.FAILED)
            .setStageName("")
            .setStage("")
            .setGroup(group)
            .setTopic(partition.topic())
            .setPartition(0)
            .setOffset(0)
            .setAtMillis(System.currentTimeMillis())
            .build();
    return new ProducerRecord<>(
        partition.topic(), 0, NOTE.getBytes(StandardCharsets.UTF_8), Messages.encode(note));
  }

  private IdRanges resent() {
    OffsetAndMetadata note =
        Clients.await(
                admin
                    .listConsumerGroupOffsets(
                        group, new ListConsumerGroupOffsetsOptions().requireStable(true))
                    .partitionsToOffsetAndMetadata())
            .get(partition);
    StringJoiner ids = new StringJoiner(",").add(note == null ? "" : note.metadata());
    MessageReader reader = new MessageReader(kafka);
    try (Subscription letters = Subscription.fromStart(kafka, partition.topic())) {
      letters.readToEnd(
          record -> {
            if (Arrays.equals(record.key(), NOTE.getBytes(StandardCharsets.UTF_8))) {
              reader
                  .find(record.value(), DeadLetter.class)
                  .ifPresent(each -> ids.add(each.getReason()));
            }
          });
    }
    return new IdRanges(ids.toString());
  }
}
