package org.eegflow.recordings;

/**
 * One signal of a recording.
 *
 * @param unit {@link #MICROVOLTS} for any voltage, else as the file gives it; empty if unknown
 * @param rate samples a second
 * @param samples the count over all segments
 * @param bad whether the file or its sidecar marks the channel as unusable
 */
public record Channel(String name, String unit, double rate, long samples, boolean bad) {
  public static final String MICROVOLTS = "uV";

  public Channel(String name, String unit, double rate, long samples) {
    this(name, unit, rate, samples, false);
  }
}
