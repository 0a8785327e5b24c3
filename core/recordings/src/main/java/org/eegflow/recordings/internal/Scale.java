package org.eegflow.recordings.internal;

/** Physical value = stored value * gain + bias. */
public record Scale(double gain, double bias) {
  public static final Scale AS_STORED = new Scale(1, 0);

  public boolean isUsable() {
    return gain != 0 && Double.isFinite(gain) && Double.isFinite(bias);
  }
}
