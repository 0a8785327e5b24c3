package org.eegflow.benchmarks.internal.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.sample.SampleSender;
import org.eegflow.messaging.internal.topic.Clients;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.schemas.Prediction;
import org.eegflow.schemas.internal.wire.Messages;

/**
 * Sends recordings on a fixed schedule, as live sources would, and times the predictions that come
 * back.
 */
final class LoadGenerator implements AutoCloseable {
  /** A header that tells {@link BareLoops} how many windows a block completes. */
  static final String WINDOWS = "windows";

  private static final String KEY_PREFIX = "sender-";
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration TIMEOUT = Duration.ofMinutes(2);

  private final KafkaProducer<byte[], byte[]> producer;
  private final Subscription predictions;
  private final String samplesTopic;
  private final boolean verify;

  /** With {@code verify}, each prediction must equal that of {@code predict}. */
  LoadGenerator(KafkaAccess kafka, String samplesTopic, String predictionsTopic, boolean verify) {
    this.samplesTopic = samplesTopic;
    this.verify = verify;
    producer = Clients.producer(kafka, Map.of(ProducerConfig.LINGER_MS_CONFIG, "0"));
    predictions = Subscription.fromNow(kafka, predictionsTopic);
  }

  /**
   * Sends the recordings, assigned to the senders round-robin, and waits for every prediction.
   *
   * @param speed a multiple of real time, or infinity
   */
  Latencies play(List<PreparedRecording> recordings, int senders, double speed) {
    SendSchedule schedule = new SendSchedule(recordings, senders, speed);
    List<SendSchedule.Slot> slots = schedule.slots();
    long began = System.nanoTime();
    FutureTask<Boolean> sending = new FutureTask<>(() -> send(schedule, slots, began), true);
    new Thread(sending, "senders").start();
    Latencies latencies = receive(schedule, began, sending);
    Clients.await(sending);
    return latencies;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A lost block shows as a missing prediction.
  private void send(SendSchedule schedule, List<SendSchedule.Slot> slots, long began) {
    String run = SampleSender.newRun();
    for (SendSchedule.Slot slot : slots) {
      long due = began + Math.round(slot.due() * 1e9);
      while (due - System.nanoTime() > 0) {
        LockSupport.parkNanos(due - System.nanoTime());
      }
      PreparedRecording recording = schedule.recording(slot.sender());
      String name = KEY_PREFIX + slot.sender();
      ProducerRecord<byte[], byte[]> record =
          new ProducerRecord<>(
              samplesTopic, name.getBytes(UTF_8), recording.message(name, run, slot.block()));
      record.headers().add(WINDOWS, new byte[] {(byte) recording.windowsCompletedBy(slot.block())});
      producer.send(record);
    }
  }

  private Latencies receive(SendSchedule schedule, long began, Future<?> sending) {
    Map<String, int[]> counts = new HashMap<>();
    double[] latencies = new double[schedule.predictions()];
    int received = 0;
    long receivedAt = began;
    while (received < latencies.length) {
      for (ConsumerRecord<byte[], byte[]> record : predictions.poll(POLL)) {
        Prediction prediction = Messages.as(Prediction.class, Messages.decode(record.value()));
        receivedAt = System.nanoTime();
        int sender =
            Integer.parseInt(new String(record.key(), UTF_8).substring(KEY_PREFIX.length()));
        int window =
            counts
                .computeIfAbsent(prediction.getClassifier(), name -> new int[schedule.senders()])[
                sender]++;
        PreparedRecording recording = schedule.recording(sender);
        if (verify) {
          check(prediction, recording, window);
        }
        latencies[received++] =
            (receivedAt - began) / 1e9 - schedule.due(sender, recording.lastBlocks()[window]);
      }
      if (sending.isDone()) {
        Clients.await(sending);
      }
      if (System.nanoTime() - receivedAt > TIMEOUT.toNanos()) {
        throw new IllegalStateException(
            "only " + received + " of " + latencies.length + " predictions came");
      }
    }
    return new Latencies(latencies);
  }

  private static void check(Prediction streamed, PreparedRecording recording, int window) {
    var wanted =
        Objects.requireNonNull(recording.answers().get(streamed.getClassifier())).get(window);
    if (streamed.getIndex() != window
        || !Objects.equals(streamed.getLabel(), wanted.label())
        || !Arrays.equals(
            streamed.getScores().values().stream().mapToDouble(score -> score).sorted().toArray(),
            Arrays.stream(wanted.scores()).sorted().toArray())) {
      throw new IllegalStateException("predict disagrees with window " + window + ": " + streamed);
    }
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
    predictions.close();
  }
}
