package org.eegflow.methods.internal.profile;

/** A number that says how a signal lies to the typical training signal, over all channels. */
enum Indicator {
  /** The change in level, in dB. */
  SCALE,
  /** The same in the segment's first seconds. */
  OPENING_SCALE,
  /** The size of the offset over the amplitude, in dB. */
  OFFSET,
  /** This and the next five: the change in a band beyond the change in level, in dB. */
  DELTA,
  THETA,
  ALPHA,
  BETA,
  GAMMA,
  ABOVE_MAINS,
  LINE_50,
  LINE_60,
  /** The mean correlation between channels, as Fisher's z. */
  CORRELATION,
  SUM_CORRELATION,
  /** Whether the same channels as in training have most in common with the rest, from -1 to 1. */
  PATTERN;

  static final int COUNT = values().length;

  static Indicator of(ChannelMeasure band) {
    return valueOf(band.name());
  }

  /** Its place in the arrays that hold a value for each. */
  @SuppressWarnings("EnumOrdinal")
  int index() {
    return ordinal();
  }
}
