package org.eegflow.methods.internal.features;

import java.util.Arrays;

/** Simple statistics of one channel's samples. */
public final class Series {
  private Series() {}

  public static double mean(float[] samples) {
    // Four sums, because one would wait for each addition in turn.
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 3 < samples.length; i += 4) {
      a += samples[i];
      b += samples[i + 1];
      c += samples[i + 2];
      d += samples[i + 3];
    }
    for (; i < samples.length; i++) {
      a += samples[i];
    }
    return (a + b + c + d) / samples.length;
  }

  /** The samples less their mean; exactly zero for a flat channel. */
  public static double[] centred(float[] samples) {
    double mean = mean(samples);
    double[] centred = new double[samples.length];
    for (int i = 0; i < samples.length; i++) {
      centred[i] = samples[i] - mean;
    }
    return centred;
  }

  public static double[][] centred(float[][] window) {
    return Arrays.stream(window).map(Series::centred).toArray(double[][]::new);
  }

  /** The population standard deviation. */
  public static double deviation(float[] samples) {
    double mean = mean(samples);
    double sum = 0;
    for (float sample : samples) {
      sum += (sample - mean) * (sample - mean);
    }
    return Math.sqrt(sum / samples.length);
  }
}
