package org.eegflow.recordings.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.eegflow.recordings.Segment;

/** Places stored samples in time, for formats that say when each stretch began. */
public final class SampleTimeline {
  private final Path file;
  private final double rate;
  private final long samples;
  private final NavigableMap<Long, Double> secondsBySample = new TreeMap<>(Map.of(0L, 0.0));

  public SampleTimeline(Path file, double rate, long samples) {
    this.file = file;
    this.rate = Limits.checkRate(file, rate);
    this.samples = samples;
  }

  /**
   * Starts a segment at a stored sample, this long after the first one. Give pauses in order. A
   * clock that went back is not followed, and a sample out of range is ignored.
   */
  public void resume(long sample, double seconds) {
    if (sample > secondsBySample.lastKey() && sample < samples) {
      put(sample, Math.max(seconds, onset((double) sample)));
    }
  }

  /** Starts a segment at a stored sample, with no pause before it. Give these after the pauses. */
  public void split(long sample) {
    if (sample > 0 && sample < samples) {
      put(sample, onset((double) sample));
    }
  }

  private void put(long sample, double seconds) {
    secondsBySample.put(sample, seconds);
    Limits.checkEvents(file, secondsBySample.size());
  }

  /** The time of a position among the stored samples. */
  public double onset(double sample) {
    Map.Entry<Long, Double> start = secondsBySample.floorEntry(Math.max(0, (long) sample));
    return Objects.requireNonNull(start).getValue() + (sample - start.getKey()) / rate;
  }

  /** The stored sample before which each segment ends. */
  public long[] ends() {
    return Breaks.ends(secondsBySample.keySet().stream().mapToLong(start -> start), samples);
  }

  public List<Segment> segments() {
    List<Segment> segments = new ArrayList<>();
    long start = 0;
    for (long end : ends()) {
      Segment segment = new Segment(onset((double) start), (end - start) / rate);
      Limits.checkDuration(file, segment.start() + segment.duration());
      segments.add(segment);
      start = end;
    }
    return segments;
  }
}
