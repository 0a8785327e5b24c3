package org.eegflow.methods.internal.profile;

import java.util.List;

/** What is measured on each channel. The order is part of the stored form; add at the end. */
enum ChannelMeasure {
  /** 1 if the channel does not change, else 0. */
  FLAT(0, 0),
  /** The mean. */
  OFFSET(0, 0),
  /**
   * This and the next five: the mean spectral density from {@code low} up to {@code high}, in dB.
   */
  DELTA(1, 4),
  THETA(4, 8),
  ALPHA(8, 13),
  BETA(13, 30),
  GAMMA(30, 45),
  ABOVE_MAINS(65, 72),
  /** This and the next: the density at the mains frequency over that beside it, in dB. */
  LINE_50(49, 52),
  LINE_60(59, 62),
  /** The mean of its correlations with the other channels. */
  CORRELATION(4, 30),
  /** Its correlation with the sum of the others, which is -1 under an average reference. */
  SUM_CORRELATION(4, 30),
  /** The level in the segment's first seconds; unknown in a single frame and in those seconds. */
  OPENING_LEVEL(4, 30);

  static final int COUNT = values().length;
  static final List<ChannelMeasure> BANDS = List.of(DELTA, THETA, ALPHA, BETA, GAMMA, ABOVE_MAINS);

  final int low;
  final int high;

  ChannelMeasure(int low, int high) {
    this.low = low;
    this.high = high;
  }

  /** Its place in the arrays that hold a value for each. */
  @SuppressWarnings("EnumOrdinal")
  int index() {
    return ordinal();
  }
}
