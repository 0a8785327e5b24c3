package org.eegflow.messaging.internal.delivery;

import java.time.Duration;
import java.util.List;
import org.eegflow.messaging.internal.UsageException;

/**
 * A stage's time limits.
 *
 * @param silence how long a recording may send nothing before it is closed
 * @param checkpointEvery how often state is written; a restart replays at most this much work
 */
public record StageTiming(Duration silence, Duration checkpointEvery) {
  public static final StageTiming DEFAULT =
      new StageTiming(Duration.ofSeconds(60), Duration.ofSeconds(10));

  public StageTiming {
    Duration longest = Duration.ofDays(3650);
    for (Duration time : List.of(silence, checkpointEvery)) {
      if (time.isZero() || time.isNegative() || time.compareTo(longest) > 0) {
        throw new UsageException(
            "--silence and --checkpoint take times above 0 and under ten years");
      }
    }
  }
}
