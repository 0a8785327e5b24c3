package org.eegflow.pipeline.internal.episode;

import java.util.Objects;
import java.util.function.Consumer;
import org.eegflow.methods.State;
import org.jspecify.annotations.Nullable;

/** Follows one condition through a recording's stretches, which come in the order of time. */
final class EpisodeTracker {
  private static final double ROUNDING = 1e-9;

  /** How strongly the condition holds in a stretch. */
  enum Level {
    /** Enough to open an episode. */
    HIGH,
    /** Enough to keep one open. */
    MIDDLE,
    LOW
  }

  private enum Phase {
    /** High, but not yet for long enough. */
    RISING,
    OPEN,
    PAUSED
  }

  private final double lasting;
  private final double merge;
  private @Nullable EpisodeSpan span;
  private Phase phase = Phase.RISING;

  EpisodeTracker(double lasting, double merge, @Nullable State saved) {
    this.lasting = lasting;
    this.merge = merge;
    if (saved != null) {
      span = EpisodeSpan.fromState(saved.state("span"));
      phase = Phase.valueOf(saved.text("phase"));
    }
  }

  void next(EpisodeSpan stretch, Level level, Consumer<EpisodeChange> changes) {
    if (span != null) {
      double pause = stretch.start() - span.end();
      boolean adjoins = pause <= ROUNDING;
      boolean holds =
          level == Level.HIGH || (level == Level.MIDDLE && phase == Phase.OPEN && adjoins);
      boolean mayMerge = phase != Phase.RISING && pause < merge - ROUNDING;
      if (holds && (adjoins || mayMerge)) {
        span = span.extendedBy(stretch);
        phase = phase == Phase.RISING ? phase : Phase.OPEN;
      } else if (mayMerge) {
        phase = Phase.PAUSED;
      } else {
        finish(changes);
      }
    }
    if (span == null && level == Level.HIGH) {
      span = stretch;
    }
    if (span != null && phase == Phase.RISING && span.end() - span.start() >= lasting - ROUNDING) {
      phase = Phase.OPEN;
      changes.accept(new EpisodeChange(span, false));
    }
  }

  /** Closes the open episode, and drops one that has not opened. */
  void finish(Consumer<EpisodeChange> changes) {
    if (span != null && phase != Phase.RISING) {
      changes.accept(new EpisodeChange(span, true));
    }
    span = null;
    phase = Phase.RISING;
  }

  boolean isIdle() {
    return span == null;
  }

  /** Only for a tracker that is not idle. */
  State save() {
    return State.builder()
        .put("span", Objects.requireNonNull(span).toState())
        .put("phase", phase.name())
        .build();
  }
}
