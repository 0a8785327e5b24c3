package org.eegflow.methods.internal.markov;

/** Equal bins from −edge to edge; values outside go to the end bins. */
record Binning(int bins, double edge) {
  /** For any one value, a wider edge never gives a bin farther from the middle. */
  byte of(float value) {
    return (byte) Math.max(0, Math.min(bins - 1, (int) (value * (bins / (2 * edge)) + bins / 2.0)));
  }

  byte[] of(float[] samples) {
    byte[] binned = new byte[samples.length];
    for (int t = 0; t < samples.length; t++) {
      binned[t] = of(samples[t]);
    }
    return binned;
  }
}
