package org.eegflow.host.internal.command;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntSupplier;

/**
 * Turns SIGTERM and Ctrl-C into a request that the running command answers by closing what it
 * opened. The process then ends with the command's own exit code.
 */
public final class Shutdown {
  private static final long GRACE_SECONDS = 45;
  private static final AtomicBoolean LISTENING = new AtomicBoolean();
  private static final CountDownLatch SIGNAL = new CountDownLatch(1);
  private static final CompletableFuture<Integer> EXIT_CODE = new CompletableFuture<>();
  private static volatile boolean ownsProcess;

  private Shutdown() {}

  /** Runs a command as the whole of this process, and exits with its code. */
  public static void exitAfter(IntSupplier command) {
    ownsProcess = true;
    int code = 1;
    try {
      code = command.getAsInt();
    } finally {
      EXIT_CODE.complete(code);
    }
    System.exit(code);
  }

  /** From now on a signal waits for the command. Call it before opening anything. */
  public static void listen() {
    if (ownsProcess && LISTENING.compareAndSet(false, true)) {
      Runtime.getRuntime().addShutdownHook(new Thread(Shutdown::onSignal, "eegflow-shutdown"));
    }
  }

  private static void onSignal() {
    if (!EXIT_CODE.isDone()) {
      SIGNAL.countDown();
      int code = EXIT_CODE.completeOnTimeout(1, GRACE_SECONDS, TimeUnit.SECONDS).join();
      Runtime.getRuntime().halt(code);
    }
  }

  /** Whether a signal came, or this thread was interrupted. */
  public static boolean requested() {
    return SIGNAL.getCount() == 0 || Thread.currentThread().isInterrupted();
  }

  /** Waits for a signal or an interrupt. */
  public static void await() {
    await(Duration.ofMillis(Long.MAX_VALUE));
  }

  /** Waits at most this long, and returns whether a signal or an interrupt came. */
  public static boolean await(Duration limit) {
    listen();
    try {
      return SIGNAL.await(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException stop) {
      // The flag stays clear: Kafka's clients cannot close cleanly on an interrupted thread.
      return true;
    }
  }
}
