package org.eegflow.cli.internal.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.schemas.DeadLetter;
import org.eegflow.schemas.DeadLetterKind;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.SampleBlock;
import org.eegflow.schemas.internal.wire.Floats;
import org.eegflow.schemas.internal.wire.Messages;

/** Writes simulated messages straight to the topics, as another program might. */
final class SimulatedMessages {
  static final int RATE = 100;

  private SimulatedMessages() {}

  /** A window of one second. */
  static Prediction prediction(String recording, int index) {
    return Prediction.newBuilder()
        .setRecording(recording)
        .setRun("run")
        .setClassifier("knn")
        .setIndex(index)
        .setStart(index)
        .setEnd(index + 1)
        .setLabel("rest")
        .setScore(0.9)
        .build();
  }

  /** A second of an alpha rhythm on the first channel, and nothing on the second. */
  static SampleBlock block(String recording, String lively, String flat, int second) {
    float[][] samples = new float[2][RATE];
    for (int i = 0; i < samples[0].length; i++) {
      samples[0][i] = (float) (30 * Math.sin(2 * Math.PI * 10 * i / RATE));
    }
    return SampleBlock.newBuilder()
        .setRecording(recording)
        .setRun("run")
        .setChannels(List.of(lively, flat))
        .setRate(RATE)
        .setFirstSample((long) second * RATE)
        .setSamples(Floats.pack(samples))
        .build();
  }

  static DeadLetter deadLetter(String text) {
    return DeadLetter.newBuilder()
        .setKind(DeadLetterKind.UNDECODABLE)
        .setReason(text)
        .setStageName(text)
        .setRecording(text)
        .setStage("stage")
        .setGroup("group")
        .setTopic(TopicNames.DEFAULT.samples())
        .setPartition(0)
        .setOffset(0)
        .setAtMillis(System.currentTimeMillis())
        .build();
  }

  static ProducerRecord<byte[], byte[]> record(String topic, SpecificRecord message) {
    return new ProducerRecord<>(
        topic, message.get(0).toString().getBytes(UTF_8), Messages.encode(message));
  }

  static void send(KafkaAccess kafka, String topic, List<? extends SpecificRecord> messages) {
    try (KafkaProducer<byte[], byte[]> producer = Clients.producer(kafka)) {
      Clients.sendAll(producer, messages.stream().map(message -> record(topic, message)).toList());
    }
  }

  static void predict(KafkaAccess kafka, String recording, int from, int to) {
    send(
        kafka,
        TopicNames.DEFAULT.predictions(),
        IntStream.range(from, to).mapToObj(i -> prediction(recording, i)).toList());
  }
}
