package org.eegflow.messaging.internal.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.internal.wire.Messages;

/** Sends a dead letter's record again, to the one stage that set it aside. */
public final class DeadLetters {
  private static final String ONLY_FOR = "eegflow.group";

  private DeadLetters() {}

  /** Empty for a report, which holds no record. Other stages had their turn, and skip it. */
  public static Optional<ProducerRecord<byte[], byte[]>> resend(DeadLetter letter) {
    if (letter.getValue() == null) {
      return Optional.empty();
    }
    ProducerRecord<byte[], byte[]> record =
        new ProducerRecord<>(
            letter.getTopic(),
            letter.getPartition(),
            letter.getKey() == null ? null : Messages.bytes(letter.getKey()),
            Messages.bytes(letter.getValue()));
    return Optional.of(onlyFor(letter.getGroup(), record));
  }

  /** Marks a record so that stages of other consumer groups skip it. */
  public static ProducerRecord<byte[], byte[]> onlyFor(
      String group, ProducerRecord<byte[], byte[]> record) {
    record.headers().add(ONLY_FOR, group.getBytes(UTF_8));
    return record;
  }

  static boolean isResent(ConsumerRecord<byte[], byte[]> record) {
    return record.headers().lastHeader(ONLY_FOR) != null;
  }

  static boolean isForAnother(ConsumerRecord<byte[], byte[]> record, String group) {
    Header header = record.headers().lastHeader(ONLY_FOR);
    return header != null && !Arrays.equals(header.value(), group.getBytes(UTF_8));
  }
}
