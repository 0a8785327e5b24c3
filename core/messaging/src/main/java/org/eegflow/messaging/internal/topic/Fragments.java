package org.eegflow.messaging.internal.topic;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.schemas.Fragment;
import org.eegflow.schemas.internal.wire.Messages;

/** Cuts bytes of any length into records that Kafka takes, and puts them together again. */
public final class Fragments {
  private static final int SIZE = 512 << 10;

  private Fragments() {}

  /** Records keyed {@code NAME/0}, {@code NAME/1} and so on; at least one. */
  public static List<ProducerRecord<byte[], byte[]>> split(
      String topic, int partition, String name, byte[] bytes) {
    int count = Math.max(1, (bytes.length + SIZE - 1) / SIZE);
    CRC32C checksum = new CRC32C();
    checksum.update(bytes);
    List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      int from = index * SIZE;
      ByteBuffer data = ByteBuffer.wrap(bytes, from, Math.min(SIZE, bytes.length - from));
      byte[] value = Messages.encode(new Fragment(index, count, checksum.getValue(), data));
      records.add(new ProducerRecord<>(topic, partition, key(name, index), value));
    }
    return records;
  }

  /** Records that make compaction remove the pieces from one index up to another. */
  public static List<ProducerRecord<byte[], byte[]>> erase(
      String topic, int partition, String name, int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(
            index -> new ProducerRecord<byte[], byte[]>(topic, partition, key(name, index), null))
        .toList();
  }

  /** Reads the first whole set of pieces at or after an offset; empty if they are gone. */
  public static Optional<byte[]> read(
      KafkaAccess kafka, TopicPartition partition, long offset, String name) {
    MessageReader reader = new MessageReader(kafka);
    // The caller knows that they were committed, so other open transactions need not be awaited.
    KafkaConsumer<byte[], byte[]> consumer =
        Clients.consumer(
            kafka, Map.of(), Map.of(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted"));
    try {
      consumer.assign(List.of(partition));
      consumer.seek(partition, offset);
      long end = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
      List<Fragment> pieces = new ArrayList<>();
      while (consumer.position(partition) < end) {
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(200))) {
          if (record.value() != null && Arrays.equals(record.key(), key(name, pieces.size()))) {
            Fragment piece = reader.decode(record.value(), Fragment.class);
            // A fenced writer may have slipped pieces of its own in between.
            if (pieces.isEmpty() || piece.getChecksum() == pieces.get(0).getChecksum()) {
              pieces.add(piece);
            }
            if (pieces.size() == pieces.get(0).getCount()) {
              return Optional.of(join(pieces));
            }
          }
        }
      }
      return Optional.empty();
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }

  private static byte[] join(List<Fragment> pieces) {
    byte[] bytes = new byte[pieces.stream().mapToInt(piece -> piece.getData().remaining()).sum()];
    ByteBuffer whole = ByteBuffer.wrap(bytes);
    pieces.forEach(piece -> whole.put(piece.getData()));
    return bytes;
  }

  private static byte[] key(String name, int index) {
    return (name + "/" + index).getBytes(UTF_8);
  }
}
