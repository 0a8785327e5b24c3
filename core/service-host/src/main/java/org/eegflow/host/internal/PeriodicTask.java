package org.eegflow.host.internal;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A chore done over and over on a thread of its own. A failure is logged once, and tried again. */
public final class PeriodicTask implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(PeriodicTask.class);

  /** The work of one round. */
  @FunctionalInterface
  public interface Chore {
    void run() throws Exception;
  }

  private final ScheduledExecutorService thread;
  private boolean failing;

  @SuppressWarnings("FutureReturnValueIgnored") // A round catches what it throws.
  public PeriodicTask(String doing, Duration pause, Chore chore) {
    thread = Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, doing));
    thread.scheduleWithFixedDelay(
        () -> round(doing, chore), pause.toMillis(), pause.toMillis(), TimeUnit.MILLISECONDS);
  }

  private void round(String doing, Chore chore) {
    try {
      chore.run();
      failing = false;
    } catch (Exception | OutOfMemoryError e) {
      if (!failing && !thread.isShutdown()) {
        LOG.warn("Trouble {}: {}", doing, e.getMessage());
      }
      failing = true;
    }
  }

  @Override
  public void close() {
    thread.shutdownNow();
    try {
      thread.awaitTermination(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
