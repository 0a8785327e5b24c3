package org.eegflow.host.internal;

import java.time.Duration;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.camel.CamelContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Work done over and over on a thread of its own. A failure is logged once, and tried again. */
public final class PeriodicTask implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(PeriodicTask.class);

  /** What is repeated. */
  @FunctionalInterface
  public interface Work {
    void run() throws Exception;
  }

  private final ScheduledExecutorService thread;
  private boolean failing;

  @SuppressWarnings("FutureReturnValueIgnored") // runOnce catches what it throws.
  PeriodicTask(CamelContext camel, String doing, Duration first, Duration pause, Work work) {
    thread = camel.getExecutorServiceManager().newSingleThreadScheduledExecutor(this, doing);
    thread.scheduleWithFixedDelay(
        () -> runOnce(doing, work), first.toMillis(), pause.toMillis(), TimeUnit.MILLISECONDS);
  }

  private void runOnce(String doing, Work work) {
    try {
      work.run();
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
