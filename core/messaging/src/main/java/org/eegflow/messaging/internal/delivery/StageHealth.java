package org.eegflow.messaging.internal.delivery;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whether a stage is at work. Safe for many threads. */
public final class StageHealth {
  /** What keeps a stage from working, and since when it has not worked. */
  public record Trouble(String reason, Instant since) {}

  private volatile boolean joined;
  private volatile @Nullable Trouble trouble;

  public boolean ready() {
    return joined && trouble == null;
  }

  public Optional<Trouble> trouble() {
    return Optional.ofNullable(trouble);
  }

  void working() {
    joined = true;
    trouble = null;
  }

  /** Returns whether the reason is news. */
  boolean failed(String reason) {
    Trouble before = trouble;
    trouble = new Trouble(reason, before == null ? Instant.now() : before.since());
    return before == null || !before.reason().equals(reason);
  }
}
