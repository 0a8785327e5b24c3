package org.eegflow.messaging.internal.delivery;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whether a stage is at work. Safe for many threads. */
public final class StageHealth {
  /** What keeps a stage from working, and since when it has not worked. */
  public record Failure(String reason, Instant since) {}

  private volatile boolean joined;
  private volatile @Nullable Failure failure;

  public boolean ready() {
    return joined && failure == null;
  }

  public Optional<Failure> failure() {
    return Optional.ofNullable(failure);
  }

  void working() {
    joined = true;
    failure = null;
  }

  /** Returns whether the reason differs from the last one. */
  boolean failed(String reason) {
    Failure before = failure;
    failure = new Failure(reason, before == null ? Instant.now() : before.since());
    return before == null || !before.reason().equals(reason);
  }
}
