package org.eegflow.pipeline.internal.window;

import java.util.List;
import org.eegflow.methods.internal.cut.Marker;

/**
 * Consecutive samples, {@code [channel][sample]}, and the events that have become known.
 *
 * @param startsSegment the signal breaks before this block, though its index may show no gap
 */
public record Block(
    long firstSample, float[][] samples, List<Marker> events, boolean startsSegment) {
  public Block(long firstSample, float[][] samples, List<Marker> events) {
    this(firstSample, samples, events, false);
  }

  public int length() {
    return samples.length == 0 ? 0 : samples[0].length;
  }
}
