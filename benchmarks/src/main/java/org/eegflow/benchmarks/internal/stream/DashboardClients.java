package org.eegflow.benchmarks.internal.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.client.TopicNames;
import org.eegflow.messaging.internal.topic.Subscription;

/**
 * Subscribers of the dashboard's event stream, each on a connection and a thread of its own, and
 * one plain Kafka consumer. Each measures a prediction's latency from the broker's timestamp.
 */
final class DashboardClients implements AutoCloseable {
  private static final int TIMEOUT_SECONDS = 120;
  private static final String DATA = "data: ";

  private record Event(int number, long stampedAt) {}

  private final ObjectMapper mapper = new ObjectMapper();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Future<double[]>> subscribers = new ArrayList<>();
  private final Future<double[]> consumer;
  private final int expected;

  /** Each text is parsed once, so that the clients leave the processor to the service. */
  private final Map<String, Event> events = new ConcurrentHashMap<>();

  private final AtomicInteger distinct = new AtomicInteger();

  /** Returns when all are connected. Each then waits for the expected number of predictions. */
  DashboardClients(KafkaAccess kafka, URI stream, int size, int expected) throws IOException {
    this.expected = expected;
    Subscription topic = Subscription.fromNow(kafka, TopicNames.DEFAULT.predictions());
    consumer = threads.submit(() -> consume(topic));
    for (int i = 0; i < size; i++) {
      HttpURLConnection connection =
          (HttpURLConnection) stream.toURL().openConnection(Proxy.NO_PROXY);
      connection.setReadTimeout(TIMEOUT_SECONDS * 1000);
      BufferedReader lines =
          new BufferedReader(new InputStreamReader(connection.getInputStream(), UTF_8));
      subscribers.add(threads.submit(() -> listen(connection, lines)));
    }
  }

  private double[] consume(Subscription topic) {
    try (topic) {
      double[] latencies = new double[expected];
      for (int received = 0; received < expected; ) {
        for (ConsumerRecord<byte[], byte[]> record : topic.poll(Duration.ofSeconds(1))) {
          latencies[received++] = secondsSince(record.timestamp());
        }
      }
      return latencies;
    }
  }

  private double[] listen(HttpURLConnection connection, BufferedReader lines) throws IOException {
    try {
      double[] latencies = new double[expected];
      BitSet seen = new BitSet();
      for (int received = 0; received < expected; ) {
        String line = lines.readLine();
        if (line == null) {
          throw new EOFException(
              "a stream ended after " + received + " of " + expected + " events");
        }
        if (line.startsWith(DATA)) {
          Event event = events.computeIfAbsent(line, this::parse);
          if (seen.get(event.number()) || event.number() >= expected) {
            throw new IllegalStateException("a repeated or surplus event: " + line);
          }
          seen.set(event.number());
          latencies[received++] = secondsSince(event.stampedAt());
        }
      }
      return latencies;
    } finally {
      connection.disconnect();
    }
  }

  private Event parse(String line) {
    try {
      String time = mapper.readTree(line.substring(DATA.length())).required("time").asText();
      return new Event(distinct.getAndIncrement(), Instant.parse(time).toEpochMilli());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double secondsSince(long millis) {
    return (System.currentTimeMillis() - millis) / 1e3;
  }

  /** Fails unless every subscriber gets every prediction once. */
  Latencies ofSubscribers() throws Exception {
    List<double[]> all = new ArrayList<>();
    for (Future<double[]> subscriber : subscribers) {
      all.add(subscriber.get(TIMEOUT_SECONDS, TimeUnit.SECONDS));
    }
    return new Latencies(all.stream().flatMapToDouble(Arrays::stream).toArray());
  }

  Latencies ofConsumer() throws Exception {
    return new Latencies(consumer.get(TIMEOUT_SECONDS, TimeUnit.SECONDS));
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
