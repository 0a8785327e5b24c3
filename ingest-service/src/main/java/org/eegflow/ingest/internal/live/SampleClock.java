package org.eegflow.ingest.internal.live;

import java.util.ArrayDeque;
import java.util.Deque;
import org.eegflow.messaging.internal.UsageException;

/**
 * Finds the sample at a time on the sender's clock. A straight line through the recent stamps of
 * one segment evens out their jitter and follows an amplifier whose crystal is slightly off.
 */
final class SampleClock {
  private static final double MEMORY_SECONDS = 30;

  /** Over a shorter span jitter would tilt the line more than any crystal does. */
  private static final double SHORTEST_FIT_SECONDS = 10;

  private static final double STAMPS_A_SECOND = 20;
  private static final double JUMP_SECONDS = 1;
  private static final double FARTHEST_EVENT_SECONDS = 300;

  private record Stamp(long sample, double time) {}

  private final Deque<Stamp> stamps = new ArrayDeque<>();
  private double meanSample;
  private double meanTime;
  private double secondsPerSample;

  /** Whether this stamp is too far from the line to be jitter. */
  boolean jumps(long sample, double time) {
    return !stamps.isEmpty()
        && Math.abs(meanTime + (sample - meanSample) * secondsPerSample - time) > JUMP_SECONDS;
  }

  void stamp(long sample, double time, double rate) {
    if (!stamps.isEmpty() && (sample - stamps.getLast().sample()) / rate < 1 / STAMPS_A_SECOND) {
      return;
    }
    stamps.addLast(new Stamp(sample, time));
    while ((sample - stamps.getFirst().sample()) / rate > MEMORY_SECONDS) {
      stamps.removeFirst();
    }
    meanSample = stamps.stream().mapToLong(Stamp::sample).average().orElseThrow();
    meanTime = stamps.stream().mapToDouble(Stamp::time).average().orElseThrow();
    double spread = 0;
    double together = 0;
    for (Stamp stamp : stamps) {
      spread += (stamp.sample() - meanSample) * (stamp.sample() - meanSample);
      together += (stamp.sample() - meanSample) * (stamp.time() - meanTime);
    }
    boolean longEnough = (sample - stamps.getFirst().sample()) / rate >= SHORTEST_FIT_SECONDS;
    secondsPerSample = longEnough ? together / spread : 1 / rate;
  }

  /** The index, with its fraction, of the sample taken at this time. */
  double sampleAt(double time) {
    if (stamps.isEmpty()) {
      throw new UsageException("an event's 'time' needs samples with a 'time' before it");
    }
    if (!(Math.abs(time - stamps.getLast().time()) <= FARTHEST_EVENT_SECONDS)) {
      throw new UsageException(
          "an event's 'time' is minutes from that of the samples; use one clock, in seconds");
    }
    return meanSample + (time - meanTime) / secondsPerSample;
  }
}
