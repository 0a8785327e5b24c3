package org.eegflow.cli.internal.faults;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;

/** Waits by the monotonic clock, since the run steps the other. */
final class Wait {
  static final Duration PATIENCE = Duration.ofMinutes(6);
  private static final Duration POLL = Duration.ofMillis(700);

  private Wait() {}

  /** Kafka's errors are expected during a fault and count as "not yet"; others end the wait. */
  static void until(String what, BooleanSupplier condition) {
    until(() -> what, condition);
  }

  static void until(Supplier<String> what, BooleanSupplier condition) {
    long start = System.nanoTime();
    KafkaException last = null;
    while (System.nanoTime() - start < PATIENCE.toNanos()) {
      try {
        if (condition.getAsBoolean()) {
          return;
        }
      } catch (KafkaException e) {
        last = e;
      }
      sleep(POLL);
    }
    throw new AssertionError("waited in vain until " + what.get(), last);
  }

  /** Asks again until Kafka answers. */
  static <T> T get(String what, Supplier<T> request) {
    List<T> answer = new ArrayList<>();
    until(what, () -> answer.add(request.get()));
    return answer.get(0);
  }

  static void sleep(Duration time) {
    long end = System.nanoTime() + time.toNanos();
    while (end - System.nanoTime() > 0) {
      LockSupport.parkNanos(end - System.nanoTime());
    }
  }
}
