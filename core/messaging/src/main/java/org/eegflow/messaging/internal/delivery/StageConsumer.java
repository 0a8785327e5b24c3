package org.eegflow.messaging.internal.delivery;

import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultConsumer;
import org.apache.kafka.common.KafkaException;
import org.eegflow.messaging.internal.Printable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a {@link StageLoop} going for as long as its route runs, whatever fails. */
final class StageConsumer extends DefaultConsumer {
  private static final Logger LOG = LoggerFactory.getLogger(StageConsumer.class);
  private static final long FIRST_PAUSE_MILLIS = 50;
  private static final long LONGEST_PAUSE_MILLIS = 5000;
  private static final long STOP_NANOS = TimeUnit.SECONDS.toNanos(8);

  private final StageEndpoint.Settings settings;
  private final StageHealth health;
  private final Semaphore stopSignal = new Semaphore(0);
  private final AtomicLong stoppingSince = new AtomicLong();
  private @Nullable ForkJoinPool threads;
  private long pauseMillis = FIRST_PAUSE_MILLIS;

  StageConsumer(StageEndpoint endpoint, Processor route, StageEndpoint.Settings settings) {
    super(endpoint, route);
    this.settings = settings;
    health = endpoint.health();
  }

  @Override
  protected void doStart() throws Exception {
    super.doStart();
    stopSignal.drainPermits();
    stoppingSince.set(0);
    // Parallel work stays in the pool of the thread that starts it, so stages never queue for
    // each other's threads.
    threads = new ForkJoinPool();
    threads.execute(this::run);
  }

  @Override
  protected void doStop() throws Exception {
    stopSignal.release();
    if (threads != null) {
      threads.shutdown();
      // The stages stop together, so their waits for a broker that is away must not add up.
      stoppingSince.compareAndSet(0, System.nanoTime());
      long left = stoppingSince.get() + STOP_NANOS - System.nanoTime();
      if (!threads.awaitTermination(left, TimeUnit.NANOSECONDS)) {
        threads.shutdownNow();
      }
    }
    super.doStop();
  }

  /** Camel stops routes one by one; watching the context lets all stages wind down together. */
  private boolean wanted() {
    return stopSignal.availablePermits() == 0 && !getEndpoint().getCamelContext().isStopping();
  }

  private void run() {
    // Copies are fenced by the group's generation, so the id only has to be unique. It outlives
    // failures, because brokers keep every id for a week.
    String transactionalId = settings.stage().group() + "." + UUID.randomUUID();
    StuckReporter stuck = new StuckReporter(settings.kafka(), settings.stage());
    try (StageMeters meters = new StageMeters(settings.meters(), settings.stage())) {
      while (wanted()) {
        try (StageLoop loop =
            new StageLoop(settings, settings.load().get(), this::route, meters, transactionalId)) {
          consume(loop);
        } catch (RuntimeException | Error e) {
          pauseAfter(e);
          if (wanted() && !(e instanceof KafkaException)) {
            stuck.failed(e);
          }
        }
      }
    }
  }

  private void consume(StageLoop loop) {
    while (wanted()) {
      try {
        // Steps that only restore or poll say nothing about a failure that comes with the work.
        if (loop.step()) {
          health.working();
          pauseMillis = FIRST_PAUSE_MILLIS;
        }
      } catch (KafkaException e) {
        loop.rewind();
        pauseAfter(e);
      }
    }
    // A stage that is retired, or private, will not start again.
    if (getEndpoint().getCamelContext().isStopping() && settings.stage().scope().isEmpty()) {
      checkpoint(loop);
    }
  }

  private void checkpoint(StageLoop loop) {
    stoppingSince.compareAndSet(0, System.nanoTime());
    try {
      loop.checkpoint();
    } catch (KafkaException e) {
      LOG.warn(
          "Stage {} stops without a checkpoint: {}",
          settings.stage().name(),
          Printable.of(e.toString()));
    }
  }

  private void route(Batch batch) {
    Exchange exchange = createExchange(false);
    Throwable failure;
    try {
      exchange.getMessage().setBody(batch);
      getProcessor().process(exchange);
      failure = exchange.getException();
    } catch (Exception e) {
      failure = e;
    } finally {
      releaseExchange(exchange, false);
    }

    if (failure != null) {
      throw failure instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(failure);
    }
  }

  private void pauseAfter(Throwable failure) {
    if (!wanted()) {
      return;
    }
    String name = settings.stage().name();
    String reason = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    LOG.debug("Stage {} failed", name, failure);
    if (health.failed(reason) && settings.stage().scope().isEmpty()) {
      LOG.warn("Stage {} goes back to its last commit: {}", name, Printable.of(reason));
    }
    try {
      if (stopSignal.tryAcquire(pauseMillis, TimeUnit.MILLISECONDS)) {
        stopSignal.release();
      }
    } catch (InterruptedException e) {
      stopSignal.release();
    }
    pauseMillis = Math.min(LONGEST_PAUSE_MILLIS, pauseMillis * 2);
  }
}
