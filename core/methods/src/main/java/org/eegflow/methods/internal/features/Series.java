package org.eegflow.methods.internal.features;

import java.util.Arrays;
import java.util.List;

/** Small operations on samples that extractors share. */
public final class Series {
  /** Added to a power before it is divided or its logarithm is taken, for flat channels. */
  public static final double FLOOR = 1e-12;

  private Series() {}

  public static double mean(float[] samples) {
    // Four independent sums, so that the processor overlaps the additions.
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i < samples.length - 3; i += 4) {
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

  /** The natural logarithm of a power or length that may be zero. */
  public static double log(double value) {
    return Math.log(value + FLOOR);
  }

  /** A quotient that is 0 where the divisor is. */
  public static double ratio(double dividend, double divisor) {
    return divisor == 0 ? 0 : dividend / divisor;
  }

  /**
   * The rows, then {@code delays} copies of them, each {@code lag} samples earlier; all shortened.
   */
  public static double[][] delayed(double[][] rows, int delays, int lag) {
    double[][] stacked = new double[rows.length * (delays + 1)][];
    for (int delay = 0; delay <= delays; delay++) {
      for (int i = 0; i < rows.length; i++) {
        stacked[delay * rows.length + i] =
            Arrays.copyOfRange(rows[i], (delays - delay) * lag, rows[i].length - delay * lag);
      }
    }
    return stacked;
  }

  public static float[] concatenate(List<float[]> parts) {
    float[] joined = new float[parts.stream().mapToInt(part -> part.length).sum()];
    int next = 0;
    for (float[] part : parts) {
      System.arraycopy(part, 0, joined, next, part.length);
      next += part.length;
    }
    return joined;
  }
}
