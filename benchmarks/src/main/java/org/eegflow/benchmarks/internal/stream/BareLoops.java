package org.eegflow.benchmarks.internal.stream;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Topics;

/**
 * What Kafka alone costs: three kafka-clients loops with the services' client and topic settings,
 * and a transaction for each poll that brings output. They decode and compute nothing, and answer
 * each input with copies of a message that the services made.
 */
final class BareLoops implements AutoCloseable {
  static final String NAME = "bare kafka-clients loops";
  private static final Duration POLL = Duration.ofMillis(100);
  private static final List<String> TOPICS =
      List.of("bare.samples", "bare.windows", "bare.features", "bare.predictions");

  private final KafkaAccess kafka;
  private final List<Thread> threads = new ArrayList<>();
  private final LoadGenerator load;
  private volatile boolean closed;

  /** The model must have one stage of each kind, and have classified a recording already. */
  BareLoops(InProcessServices services) {
    kafka = services.kafka();
    Topics.ensure(kafka, TOPICS);
    List<byte[]> messages = List.copyOf(services.firstMessages().values());
    for (int hop = 1; hop < TOPICS.size(); hop++) {
      String from = TOPICS.get(hop - 1);
      String to = TOPICS.get(hop);
      byte[] answer = messages.get(hop);
      threads.add(new Thread(() -> move(from, to, answer), "bare loop to " + to));
    }
    threads.forEach(Thread::start);
    load = new LoadGenerator(kafka, TOPICS.get(0), TOPICS.get(TOPICS.size() - 1), false);
  }

  LoadGenerator load() {
    return load;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A send that fails makes the commit fail.
  private void move(String from, String to, byte[] answer) {
    try (KafkaConsumer<byte[], byte[]> consumer =
            Clients.consumer(
                kafka,
                Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "4000"),
                Map.of(ConsumerConfig.GROUP_ID_CONFIG, to));
        KafkaProducer<byte[], byte[]> producer = Clients.transactional(kafka, to)) {
      consumer.subscribe(List.of(from));
      Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
      while (!closed) {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
        offsets.putAll(records.nextOffsets());
        List<ProducerRecord<byte[], byte[]>> output = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : records) {
          Header windows = record.headers().lastHeader(LoadGenerator.WINDOWS);
          int copies = windows == null ? 1 : windows.value()[0];
          output.addAll(
              Collections.nCopies(copies, new ProducerRecord<>(to, record.key(), answer)));
        }
        if (!output.isEmpty()) {
          producer.beginTransaction();
          output.forEach(producer::send);
          producer.sendOffsetsToTransaction(offsets, consumer.groupMetadata());
          producer.commitTransaction();
          offsets.clear();
        }
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    load.close();
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
