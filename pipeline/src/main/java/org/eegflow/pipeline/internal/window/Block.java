package org.eegflow.pipeline.internal.window;

import java.util.List;
import org.eegflow.methods.internal.cut.Marker;

/** Consecutive samples, {@code [channel][sample]}, and the events that have become known. */
public record Block(long firstSample, float[][] samples, List<Marker> events) {
  public int length() {
    return samples.length == 0 ? 0 : samples[0].length;
  }
}
