package org.eegflow.recordings.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.eegflow.recordings.Segment;

/** Builds segments for formats that mark a break but not how long it lasted. */
public final class Breaks {
  private Breaks() {}

  /** Where each segment ends, given the samples that start one. Those out of range are ignored. */
  public static long[] ends(LongStream starts, long samples) {
    return LongStream.concat(starts, LongStream.of(samples))
        .filter(end -> end > 0 && end <= samples)
        .sorted()
        .distinct()
        .toArray();
  }

  public static List<Segment> segments(Path file, long[] ends, double rate) {
    List<Segment> segments = new ArrayList<>();
    long start = 0;
    for (long end : ends) {
      Limits.checkDuration(file, end / rate);
      segments.add(new Segment(start / rate, (end - start) / rate));
      start = end;
    }
    return segments;
  }
}
