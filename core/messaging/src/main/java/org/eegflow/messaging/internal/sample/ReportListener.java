package org.eegflow.messaging.internal.sample;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.eegflow.messaging.internal.client.KafkaAccess;
import org.eegflow.messaging.internal.topic.Subscription;
import org.eegflow.schemas.DeadLetter;

/** Follows {@code eeg.dead-letters} on a thread of its own, so that senders can be told. */
public final class ReportListener implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(250);
  private static final Duration RETRY = Duration.ofSeconds(5);

  private final KafkaAccess kafka;
  private final Consumer<DeadLetter> reports;
  private final Consumer<String> trouble;
  private final CompletableFuture<Boolean> tried = new CompletableFuture<>();
  private final Thread thread = new Thread(this::follow, "eegflow-reports");
  private volatile boolean closed;

  /**
   * Starts to listen.
   *
   * @param reports gets each new letter that names a recording and a run
   * @param trouble is told once if the topic cannot be read
   */
  public ReportListener(KafkaAccess kafka, Consumer<DeadLetter> reports, Consumer<String> trouble) {
    this.kafka = kafka;
    this.reports = reports;
    this.trouble = trouble;
    thread.setDaemon(true);
    thread.start();
  }

  /** Waits a little until it listens, so that it misses no report of what is sent next. */
  public void awaitStart() {
    tried.copy().completeOnTimeout(false, RETRY.toSeconds(), TimeUnit.SECONDS).join();
  }

  private void follow() {
    boolean told = false;
    while (!closed) {
      try (Subscription letters = Subscription.fromNow(kafka, kafka.topics().deadLetters())) {
        tried.complete(true);
        while (!closed) {
          letters.poll(DeadLetter.class, POLL).stream()
              .filter(
                  letter ->
                      letter.getScope().isEmpty()
                          && letter.getRecording() != null
                          && letter.getRun() != null)
              .forEach(reports);
        }
      } catch (RuntimeException e) {
        if (!closed && !told) {
          trouble.accept(
              "cannot read %s, so samples may go unanswered without a warning: %s"
                  .formatted(kafka.topics().deadLetters(), e.getMessage()));
        }
        told = true;
        tried.complete(false);
        LockSupport.parkNanos(RETRY.toNanos());
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(thread);
  }
}
