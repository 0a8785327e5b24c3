package org.eegflow.cli.internal.compatibility;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.message.SchemaStore;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteBufferSerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Somebody's own program: plain Kafka clients and the schemas of the first release. */
final class FrozenClient {
  private static final int RATE = 128;
  private static final int SECONDS = 40;
  private static final List<String> CHANNELS = List.of("C3", "Cz", "C4", "Pz");

  private final String kafka;
  private final Map<String, Schema> schemas = new HashMap<>();

  FrozenClient(String kafka) throws IOException {
    this.kafka = kafka;
    Frozen.text("schemas.jsonl")
        .lines()
        .map(line -> new Schema.Parser().parse(line))
        .forEach(schema -> schemas.put(schema.getName(), schema));
  }

  /** Sends {@code bed4.csv} from a second on to its end, in blocks of a second. */
  void send(String recording, int fromSecond) throws Exception {
    List<String[]> rows = Frozen.text("bed4.csv").lines().skip(1).map(s -> s.split(",")).toList();
    var encoder =
        new BinaryMessageEncoder<GenericRecord>(GenericData.get(), schemas.get("SampleBlock"));
    try (var producer =
        new KafkaProducer<>(
            Map.of("bootstrap.servers", kafka),
            new StringSerializer(),
            new ByteBufferSerializer())) {
      for (int first = 0; first < rows.size(); first += RATE) {
        int second = (int) Double.parseDouble(rows.get(first)[0]);
        if (second >= fromSecond) {
          GenericRecord block = block(recording, second, rows.subList(first, first + RATE));
          producer
              .send(new ProducerRecord<>("eeg.samples", recording, encoder.encode(block)))
              .get();
        }
      }
    }
  }

  private GenericRecord block(String recording, int second, List<String[]> rows) {
    ByteBuffer samples =
        ByteBuffer.allocate(CHANNELS.size() * RATE * Float.BYTES).order(LITTLE_ENDIAN);
    for (int column = 1; column <= CHANNELS.size(); column++) {
      for (String[] row : rows) {
        samples.putFloat(Float.parseFloat(row[column]));
      }
    }
    return new GenericRecordBuilder(schemas.get("SampleBlock"))
        .set("recording", recording)
        .set("run", "night")
        .set("channels", CHANNELS)
        .set("rate", (double) RATE)
        .set("firstSample", (long) second * RATE)
        .set("samples", samples.flip())
        .set("last", second == SECONDS - 1)
        .build();
  }

  /**
   * A topic's committed messages of one type, resolved to the first release's schema. The writers'
   * schemas come from {@code eeg.schemas}, and other types are skipped, as docs/topics.md says.
   */
  List<GenericRecord> read(String topic, String type) throws IOException {
    SchemaStore.Cache writers = new SchemaStore.Cache();
    for (byte[] json : values("eeg.schemas")) {
      writers.addSchema(new Schema.Parser().parse(new ByteArrayInputStream(json)));
    }
    var decoder =
        new BinaryMessageDecoder<GenericRecord>(GenericData.get(), schemas.get(type), writers);
    List<GenericRecord> messages = new ArrayList<>();
    for (byte[] value : values(topic)) {
      long fingerprint = ByteBuffer.wrap(value).order(LITTLE_ENDIAN).getLong(2);
      if (writers.findByFingerprint(fingerprint).getName().equals(type)) {
        messages.add(decoder.decode(value));
      }
    }
    return messages;
  }

  private List<byte[]> values(String topic) {
    Map<String, Object> settings =
        Map.of(
            "bootstrap.servers",
            kafka,
            "isolation.level",
            "read_committed",
            "fetch.max.wait.ms",
            10);
    try (var consumer =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
      List<TopicPartition> partitions =
          consumer.partitionsFor(topic).stream()
              .map(partition -> new TopicPartition(topic, partition.partition()))
              .toList();
      consumer.assign(partitions);
      consumer.seekToBeginning(partitions);
      Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
      List<byte[]> values = new ArrayList<>();
      await()
          .atMost(Launcher.PATIENCE)
          .pollInSameThread()
          .pollInterval(Duration.ofMillis(1))
          .until(
              () -> {
                consumer.poll(Duration.ofMillis(20)).forEach(record -> values.add(record.value()));
                return partitions.stream().allMatch(p -> consumer.position(p) >= ends.get(p));
              });
      // A null value deletes a key of a compacted topic.
      return values.stream().filter(value -> value != null).toList();
    }
  }
}
