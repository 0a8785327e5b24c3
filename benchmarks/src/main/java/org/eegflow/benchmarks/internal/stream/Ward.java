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
 * The two ends of a stream: beds that send their tapes, and a reader that times the predictions.
 */
final class Ward implements AutoCloseable {
  /** A header that tells {@link BareLoops} how many windows a block completes. */
  static final String WINDOWS = "windows";

  private static final String BED = "bed-";
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final KafkaProducer<byte[], byte[]> producer;
  private final Subscription predictions;
  private final String samplesTopic;
  private final boolean computes;

  /** If the stream computes, each of its predictions must be that of {@code predict}. */
  Ward(KafkaAccess kafka, String samplesTopic, String predictionsTopic, boolean computes) {
    this.samplesTopic = samplesTopic;
    this.computes = computes;
    producer = Clients.producer(kafka, Map.of(ProducerConfig.LINGER_MS_CONFIG, "0"));
    predictions = Subscription.fromNow(kafka, predictionsTopic);
  }

  /**
   * Plays the tapes, dealt to the beds in turn, and waits for every prediction.
   *
   * @param speed a multiple of real time, or infinity
   */
  Delays play(List<Tape> tapes, int beds, double speed) {
    Schedule schedule = new Schedule(tapes, beds, speed);
    List<Schedule.Slot> slots = schedule.slots();
    long began = System.nanoTime();
    FutureTask<Boolean> sending = new FutureTask<>(() -> send(schedule, slots, began), true);
    new Thread(sending, "beds").start();
    Delays delays = receive(schedule, began, sending);
    Clients.await(sending);
    return delays;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A lost block shows as a missing prediction.
  private void send(Schedule schedule, List<Schedule.Slot> slots, long began) {
    String run = SampleSender.newRun();
    for (Schedule.Slot slot : slots) {
      long due = began + Math.round(slot.due() * 1e9);
      while (due - System.nanoTime() > 0) {
        LockSupport.parkNanos(due - System.nanoTime());
      }
      Tape tape = schedule.tape(slot.bed());
      String name = BED + slot.bed();
      ProducerRecord<byte[], byte[]> record =
          new ProducerRecord<>(
              samplesTopic, name.getBytes(UTF_8), tape.message(name, run, slot.block()));
      record.headers().add(WINDOWS, new byte[] {(byte) tape.windowsCompletedBy(slot.block())});
      producer.send(record);
    }
  }

  private Delays receive(Schedule schedule, long began, Future<?> sending) {
    Map<String, int[]> counts = new HashMap<>();
    double[] delays = new double[schedule.predictions()];
    int received = 0;
    long heard = began;
    while (received < delays.length) {
      for (ConsumerRecord<byte[], byte[]> record : predictions.poll(POLL)) {
        Prediction prediction = Messages.as(Prediction.class, Messages.decode(record.value()));
        heard = System.nanoTime();
        int bed = Integer.parseInt(new String(record.key(), UTF_8).substring(BED.length()));
        int window =
            counts
                .computeIfAbsent(prediction.getClassifier(), name -> new int[schedule.beds()])[
                bed]++;
        Tape tape = schedule.tape(bed);
        if (computes) {
          check(prediction, tape, window);
        }
        delays[received++] = (heard - began) / 1e9 - schedule.due(bed, tape.completing()[window]);
      }
      if (sending.isDone()) {
        Clients.await(sending);
      }
      if (System.nanoTime() - heard > PATIENCE.toNanos()) {
        throw new IllegalStateException(
            "only " + received + " of " + delays.length + " predictions came");
      }
    }
    return new Delays(delays);
  }

  private static void check(Prediction streamed, Tape tape, int window) {
    var wanted = Objects.requireNonNull(tape.answers().get(streamed.getClassifier())).get(window);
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
