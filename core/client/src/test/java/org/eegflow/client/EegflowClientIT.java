package org.eegflow.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.eegflow.broker.internal.EmbeddedBroker;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.messaging.internal.topic.Topics;
import org.eegflow.pipeline.BadInputException;
import org.eegflow.pipeline.SampleWriter;
import org.eegflow.pipeline.SignalInfo;
import org.eegflow.recordings.Dataset;
import org.eegflow.recordings.Event;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.schemas.Fragment;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Floats;
import org.eegflow.schemas.internal.wire.Messages;
import org.eegflow.schemas.internal.wire.Schemas;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The client, and the public serializers, against a real broker. */
class EegflowClientIT {
  private static final String TOPIC = "eeg.predictions";
  private static final Duration POLL = Duration.ofMillis(50);
  private static final List<String> WARNINGS = new ArrayList<>();
  private static EmbeddedBroker broker;
  private static KafkaAccess kafka;
  private static EegflowClient client;

  private final List<String> labels = new ArrayList<>();
  private final Consumer<Prediction> keep = each -> labels.add(each.getLabel());

  @BeforeAll
  static void start() {
    broker = EmbeddedBroker.start(0, null);
    kafka = KafkaAccess.of(broker.hosts());
    Topics.ensure(kafka);
    client = EegflowClient.builder(broker.hosts()).warnings(WARNINGS::add).connect();
  }

  @AfterAll
  static void stop() {
    client.close();
    broker.close();
  }

  private static Prediction.Builder prediction(String label) {
    return Prediction.newBuilder()
        .setRecording("bed")
        .setClassifier("knn")
        .setStart(0)
        .setEnd(1)
        .setLabel(label);
  }

  private static byte[] bytes(String label) {
    return Messages.encode(prediction(label).build());
  }

  private static void publish(String topic, String key, byte[]... values) {
    try (KafkaProducer<byte[], byte[]> producer = Clients.producer(kafka)) {
      for (byte[] value : values) {
        producer.send(new ProducerRecord<>(topic, 0, key.getBytes(UTF_8), value));
      }
    }
  }

  /** A message of a simulated later release, whose schema is published first. */
  private static byte[] later(String name, Map<String, Object> fields) throws IOException {
    SchemaBuilder.FieldAssembler<Schema> builder =
        SchemaBuilder.record(name).namespace("org.eegflow.schemas").fields();
    fields.forEach(
        (field, value) -> {
          if (value instanceof String) {
            builder.requiredString(field);
          } else {
            builder.requiredDouble(field);
          }
        });
    Schema schema = builder.endRecord();
    publish(
        "eeg.schemas", Schemas.hex(Schemas.fingerprint(schema)), schema.toString().getBytes(UTF_8));
    GenericRecordBuilder record = new GenericRecordBuilder(schema);
    fields.forEach(record::set);
    return Messages.bytes(
        new BinaryMessageEncoder<>(GenericData.get(), schema).encode(record.build()));
  }

  private static void repeat(Runnable step, BooleanSupplier done) {
    await()
        .atMost(Duration.ofMinutes(1))
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(1))
        .until(
            () -> {
              step.run();
              return done.getAsBoolean();
            });
  }

  private void readUntil(PredictionSubscription subscription, String label) {
    repeat(() -> subscription.poll(POLL, keep), () -> labels.contains(label));
  }

  private static List<SampleBlock> blocks(String recording) {
    List<SampleBlock> blocks = new ArrayList<>();
    try (Subscription samples = Subscription.fromStart(kafka, "eeg.samples")) {
      samples.readToEnd(SampleBlock.class, blocks::add);
    }
    return blocks.stream().filter(block -> block.getRecording().equals(recording)).toList();
  }

  @Test
  void deliversOnlyCommittedPublicPredictions() throws IOException {
    publish(TOPIC, "bed", bytes("before"));
    try (PredictionSubscription now = client.subscribe(Start.NOW);
        KafkaProducer<byte[], byte[]> aborting = Clients.transactional(kafka, "aborting")) {
      aborting.beginTransaction();
      aborting.send(new ProducerRecord<>(TOPIC, 0, null, bytes("aborted")));
      aborting.flush();
      aborting.abortTransaction();
      publish(
          TOPIC,
          "bed",
          Messages.encode(prediction("private").setScope("run").build()),
          Messages.encode(new Fragment(0, 1, 0L, ByteBuffer.allocate(1))),
          later("Unheard", Map.of("text", "x")),
          "damaged".getBytes(UTF_8),
          bytes("public"));
      readUntil(now, "public");
    }
    assertThat(labels).containsExactly("public");
    assertThat(WARNINGS).filteredOn(text -> text.contains("is skipped")).hasSize(1);

    try (PredictionSubscription oldest = client.subscribe(Start.OLDEST)) {
      readUntil(oldest, "before");
    }
  }

  @Test
  void aGroupGoesOnAfterTheLastPredictionThatItHandled() {
    publish(TOPIC, "bed", bytes("too early"));
    List<String> failures = new ArrayList<>();
    Consumer<Prediction> failing =
        each -> {
          if (each.getLabel().equals("b")) {
            throw new IllegalStateException("cannot take b");
          }
          keep.accept(each);
        };
    try (PredictionSubscription first = client.subscribe("ward", Start.NOW)) {
      publish(TOPIC, "bed", bytes("a"), bytes("b"), bytes("c"));
      repeat(
          () -> {
            try {
              first.poll(POLL, failing);
            } catch (IllegalStateException e) {
              failures.add(e.getMessage());
            }
          },
          () -> failures.size() == 2);
    }
    assertThat(labels).containsExactly("a");

    for (String next : List.of("d", "e")) {
      publish(TOPIC, "bed", bytes(next));
      try (PredictionSubscription again = client.subscribe("ward", Start.NOW)) {
        readUntil(again, next);
      }
    }
    assertThat(labels).containsExactly("a", "b", "c", "d", "e");
  }

  @Test
  void plainClientsNameTheSerializersAndReadALaterRelease() throws IOException {
    Map<String, Object> settings = new HashMap<>();
    settings.put("bootstrap.servers", broker.hosts());
    settings.put("key.serializer", "org.apache.kafka.common.serialization.StringSerializer");
    settings.put("value.serializer", "org.eegflow.schemas.kafka.MessageSerializer");
    settings.put("key.deserializer", "org.apache.kafka.common.serialization.StringDeserializer");
    settings.put("value.deserializer", "org.eegflow.schemas.kafka.MessageDeserializer");
    settings.put("eegflow.message.type", "Prediction");
    Map<String, Object> fields = new HashMap<>(Map.of("recording", "bed", "classifier", "knn"));
    fields.putAll(Map.of("start", 0.0, "end", 1.0, "label", "later", "added", 1.0));
    TopicPartition partition = new TopicPartition(TOPIC, 0);

    try (KafkaProducer<String, Prediction> producer = new KafkaProducer<>(settings);
        KafkaConsumer<String, Prediction> consumer = new KafkaConsumer<>(settings)) {
      consumer.assign(List.of(partition));
      consumer.position(partition);
      publish(TOPIC, "bed", later("Prediction", fields));
      producer.send(new ProducerRecord<>(TOPIC, 0, "bed", prediction("ours").build()));
      repeat(
          () -> consumer.poll(POLL).forEach(record -> keep.accept(record.value())),
          () -> labels.size() == 2);
    }

    assertThat(labels).containsExactly("later", "ours");
  }

  @Test
  void writesBlocksOfAnySizeAsOneRun() {
    SignalInfo signal = SignalInfo.of("live", List.of("C3", "C4"), 250).withSubject("s1");
    try (SampleWriter writer = client.open(signal, "night")) {
      writer.write(new float[][] {{1, 2}, {3, 4}});
      assertThatThrownBy(() -> writer.write(new float[][] {{1, 2}, {3}}))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("differ in length");
      writer.mark(new Event(1, 0, "cue"));
      writer.write(10, new float[2][200_000]);
    }

    List<SampleBlock> blocks = blocks("live");
    assertThat(blocks)
        .extracting(SampleBlock::getFirstSample)
        .containsExactly(0L, 2L, 10L, 131_082L, 200_010L);
    assertThat(blocks).allMatch(b -> b.getRun().equals("night") && b.getSubject().equals("s1"));
    assertThat(Floats.unpack(blocks.get(0).getSamples())).containsExactly(1, 2, 3, 4);
    assertThat(blocks.get(1).getEvents().get(0).getText()).isEqualTo("cue");
    assertThat(blocks).filteredOn(SampleBlock::getLast).containsExactly(blocks.get(4));
  }

  @Test
  void sendsAFileAndNamesItsRun(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "C3 (uV),C4 (uV)\n1,4\n2,5\n3,7\n");
    ReadOptions options = ReadOptions.NONE.with("rate", "100");

    Map<String, String> runs = client.send(Dataset.load(List.of(file), options, WARNINGS::add));

    List<SampleBlock> blocks = blocks(file.toString());
    assertThat(runs).containsExactly(Map.entry(file.toString(), blocks.get(0).getRun()));
    assertThat(Floats.unpack(blocks.get(0).getSamples())).containsExactly(1, 2, 3, 4, 5, 7);
    assertThat(blocks.get(1).getLast()).isTrue();
  }

  @Test
  void refusesSettingsThatCouldLoseRecords() {
    assertThatThrownBy(
            () -> EegflowClient.builder(broker.hosts()).properties(Map.of("acks", "0")).connect())
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("acks must be all");
    assertThatThrownBy(() -> EegflowClient.builder("no port").connect())
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("HOST:PORT");
  }
}
