package org.eegflow.recordings;

/**
 * One signal of a recording.
 *
 * @param unit {@link #MICROVOLTS} for any voltage, else as the file gives it; empty if unknown
 * @param rate samples a second
 * @param samples the count over all segments
 * @param bad whether the file or its sidecar marks the channel as unusable
 * @param type what a sidecar says it records, such as {@code EEG} or {@code ECG}; empty if unknown
 */
public record Channel(
    String name, String unit, double rate, long samples, boolean bad, String type) {
  public static final String MICROVOLTS = "uV";

  public Channel(String name, String unit, double rate, long samples) {
    this(name, unit, rate, samples, false);
  }

  public Channel(String name, String unit, double rate, long samples, boolean bad) {
    this(name, unit, rate, samples, bad, "");
  }
}
