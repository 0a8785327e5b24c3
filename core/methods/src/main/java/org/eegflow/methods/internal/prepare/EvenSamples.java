package org.eegflow.methods.internal.prepare;

import java.util.List;

/** Thins training windows to samples that are spread evenly over all of them. */
final class EvenSamples {
  private EvenSamples() {}

  /** At most so many of one channel's samples, at the same times for every channel. */
  static float[] of(List<float[][]> windows, int channel, int most) {
    long total = windows.stream().mapToLong(window -> window[channel].length).sum();
    float[] taken = new float[(int) Math.min(total, most)];
    int count = 0;
    long passed = 0;
    for (float[][] window : windows) {
      float[] samples = window[channel];
      for (; count * total / taken.length < passed + samples.length; count++) {
        taken[count] = samples[(int) (count * total / taken.length - passed)];
      }
      passed += samples.length;
    }
    return taken;
  }
}
