package org.eegflow.methods.internal.cut;

/**
 * Converts between a segment's filtered samples and the recording's seconds.
 *
 * @param origin where the segment starts, in samples at this rate
 */
public record SegmentClock(double origin, double rate) {
  public double time(long sample) {
    return (origin + sample) / rate;
  }

  /** The nearest sample, half up; the tolerance keeps an onset of exactly half a sample there. */
  long sample(double time) {
    return Math.round(Math.max(-0x1p60, Math.min(0x1p60, time * rate - origin + 1e-6)));
  }
}
