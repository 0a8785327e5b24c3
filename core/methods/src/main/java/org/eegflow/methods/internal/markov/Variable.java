package org.eegflow.methods.internal.markov;

/** What is observed of a channel's bins at each time. */
enum Variable {
  /** X, at all N samples. */
  SAMPLE,
  /** X, at the start of each of the N − 1 steps. */
  NOW,
  /** X⁺, at the end of each step. */
  NEXT,
  /** The pair (X, X⁺). */
  STEP;

  /** How many values it can take. */
  int values(int bins) {
    return this == STEP ? bins * bins : bins;
  }

  int observations(int samples) {
    return this == SAMPLE ? samples : samples - 1;
  }

  int at(byte[] channel, int bins, int time) {
    return switch (this) {
      case SAMPLE, NOW -> channel[time];
      case NEXT -> channel[time + 1];
      case STEP -> channel[time] * bins + channel[time + 1];
    };
  }

  int[] series(byte[] channel, int bins) {
    int[] series = new int[observations(channel.length)];
    for (int time = 0; time < series.length; time++) {
      series[time] = at(channel, bins, time);
    }
    return series;
  }
}
