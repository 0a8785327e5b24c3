package org.eegflow.messaging.internal.topic;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.eegflow.messaging.internal.client.KafkaAccess;

/** Kafka clients of bytes, set up for eegflow's topics. The user's client properties win. */
public final class Clients {
  private static final int MEGABYTE = 1 << 20;

  private Clients() {}

  /** A consumer in no group, which sees committed records only. */
  public static KafkaConsumer<byte[], byte[]> consumer(KafkaAccess kafka) {
    return consumer(kafka, Map.of(), Map.of());
  }

  /** The user's properties override the defaults, but never what is required. */
  public static KafkaConsumer<byte[], byte[]> consumer(
      KafkaAccess kafka, Map<String, String> defaults, Map<String, String> required) {
    Properties properties = kafka.properties();
    properties.remove(ConsumerConfig.GROUP_ID_CONFIG);
    defaults.forEach(properties::putIfAbsent);
    properties.putIfAbsent(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 4 * MEGABYTE);
    properties.putIfAbsent(ConsumerConfig.RECEIVE_BUFFER_CONFIG, -1);
    properties.putIfAbsent(ConsumerConfig.RETRY_BACKOFF_MS_CONFIG, 20);
    properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    properties.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
    properties.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
    properties.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    properties.putAll(required);
    return new KafkaConsumer<>(
        properties, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  /** An idempotent producer that takes the largest message that the topics do. */
  public static KafkaProducer<byte[], byte[]> producer(KafkaAccess kafka) {
    return producer(kafka, Map.of());
  }

  /** The same, with defaults that the user's properties override. */
  public static KafkaProducer<byte[], byte[]> producer(
      KafkaAccess kafka, Map<String, String> defaults) {
    Properties properties = kafka.properties();
    defaults.forEach(properties::putIfAbsent);
    properties.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
    return producer(properties);
  }

  /** A transactional producer, ready to begin; it fences any other that has this id. */
  public static KafkaProducer<byte[], byte[]> transactional(KafkaAccess kafka, String id) {
    Properties properties = kafka.properties();
    properties.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, id);
    // Readers wait this long for a transaction whose producer died.
    properties.putIfAbsent(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 15_000);
    KafkaProducer<byte[], byte[]> producer = producer(properties);
    try {
      producer.initTransactions();
      return producer;
    } catch (RuntimeException e) {
      producer.close(Duration.ZERO);
      throw e;
    }
  }

  private static KafkaProducer<byte[], byte[]> producer(Properties properties) {
    int largest = Topics.MAX_MESSAGE_BYTES + MEGABYTE;
    properties.putIfAbsent(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, largest);
    properties.putIfAbsent(ProducerConfig.BUFFER_MEMORY_CONFIG, largest + MEGABYTE);
    properties.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, MEGABYTE / 4);
    properties.putIfAbsent(ProducerConfig.SEND_BUFFER_CONFIG, -1);
    properties.putIfAbsent(ProducerConfig.RETRY_BACKOFF_MS_CONFIG, 10);
    properties.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
    properties.put(ProducerConfig.ACKS_CONFIG, "all");
    return new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
  }

  /** Sends the records, and returns their offsets once Kafka has them. */
  public static List<Long> sendAll(
      KafkaProducer<byte[], byte[]> producer, List<ProducerRecord<byte[], byte[]>> records) {
    List<Future<RecordMetadata>> sent = records.stream().map(producer::send).toList();
    producer.flush();
    return sent.stream().map(each -> await(each).offset()).toList();
  }

  /** Whether an ACL is behind this failure, which Kafka's clients may have wrapped. */
  public static boolean isDenial(Throwable failure) {
    return failure instanceof AuthorizationException
        || (failure.getCause() != null && isDenial(failure.getCause()));
  }

  /** The result of a request, or its failure as it was thrown. */
  public static <T> T await(Future<T> request) {
    try {
      return request.get();
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new KafkaException(e.getCause());
    }
  }
}
