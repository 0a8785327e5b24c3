package org.eegflow.methods.internal.profile;

import java.util.Arrays;
import org.eegflow.methods.internal.spectral.Periodogram;

/** Takes every {@link ChannelMeasure} of a short stretch, with one Fourier transform a channel. */
final class FrameMeasures {
  /** An amplifier's own filter shapes the spectrum above this share of the rate. */
  private static final double HIGHEST = 0.45;

  /** Between 1 and 2 Hz beside a line, the taper still spreads it. */
  private static final int BESIDE = 3;

  /** Keeps the logarithm of a synthetic signal's empty band finite, relative to its variance. */
  private static final double FLOOR = 1e-12;

  private static final double MOST_MISSING = 0.25;

  private final double rate;
  private final int length;
  private final Periodogram periodogram;
  private final float[][] values;

  private FrameMeasures(float[][] samples, double rate) {
    this.rate = rate;
    length = samples[0].length;
    periodogram = Periodogram.of(length);
    values = unknown(samples.length);
  }

  /** {@code [measure][channel]}; NaN where samples are missing or the rate is too low. */
  static float[][] of(float[][] samples, double rate) {
    FrameMeasures frame = new FrameMeasures(samples, rate);
    double[][] shapes = new double[samples.length][];
    Arrays.setAll(shapes, c -> frame.measure(c, samples[c]));
    frame.correlate(shapes);
    return frame.values;
  }

  static float[][] unknown(int channels) {
    float[][] values = new float[ChannelMeasure.COUNT][channels];
    Arrays.stream(values).forEach(row -> Arrays.fill(row, Float.NaN));
    return values;
  }

  /** Returns the part of the spectrum that is correlated; empty if there is none. */
  private double[] measure(int channel, float[] recorded) {
    int missing = 0;
    for (float sample : recorded) {
      missing += Float.isFinite(sample) ? 0 : 1;
    }
    if (missing > MOST_MISSING * length) {
      return new double[0];
    }
    float[] samples = missing == 0 ? recorded : filled(recorded);
    double sum = 0;
    boolean changes = false;
    for (float sample : samples) {
      sum += sample;
      changes |= sample != samples[0];
    }

    set(ChannelMeasure.FLAT, channel, changes ? 0 : 1);
    if (!changes) {
      return new double[0];
    }
    set(ChannelMeasure.OFFSET, channel, sum / length);
    double[] spectrum = periodogram.spectrum(samples);
    double floor = FLOOR * periodogram.power(spectrum, 0, length / 2);
    for (ChannelMeasure band : ChannelMeasure.BANDS) {
      // The steps that filling leaves would drown the weak high frequencies.
      if (missing == 0 || band.high <= ChannelMeasure.BETA.high) {
        set(band, channel, decibels(floor + density(spectrum, band.low, band.high)));
      }
    }
    if (missing == 0) {
      set(ChannelMeasure.LINE_50, channel, line(spectrum, ChannelMeasure.LINE_50, floor));
      set(ChannelMeasure.LINE_60, channel, line(spectrum, ChannelMeasure.LINE_60, floor));
    }
    return whitened(spectrum);
  }

  /** A missing sample takes the value before it, or at the start the one after it. */
  private static float[] filled(float[] recorded) {
    float[] samples = recorded.clone();
    for (int i = 1; i < samples.length; i++) {
      samples[i] = Float.isFinite(samples[i]) ? samples[i] : samples[i - 1];
    }
    for (int i = samples.length - 2; i >= 0; i--) {
      samples[i] = Float.isFinite(samples[i]) ? samples[i] : samples[i + 1];
    }
    return samples;
  }

  private double line(double[] spectrum, ChannelMeasure line, double floor) {
    double beside =
        density(spectrum, line.low - BESIDE, line.low - 1)
            + density(spectrum, line.high + 1, line.high + BESIDE);
    return decibels((floor + density(spectrum, line.low, line.high)) / (floor + beside / 2));
  }

  private double density(double[] spectrum, int low, int high) {
    int first = Math.max(1, bin(low));
    int end = bin(high);
    return high > HIGHEST * rate || end <= first
        ? Double.NaN
        : periodogram.power(spectrum, first, end) / (end - first) * length / rate;
  }

  private int bin(double hertz) {
    return (int) Math.round(hertz * length / rate);
  }

  /** EEG power falls as 1/f; undoing that keeps one slow wave from deciding a correlation. */
  private double[] whitened(double[] spectrum) {
    int first = Math.max(1, bin(ChannelMeasure.CORRELATION.low));
    int end = Math.min(length / 2, bin(ChannelMeasure.CORRELATION.high));
    double[] part = new double[2 * Math.max(0, end - first)];
    for (int k = first; k < end; k++) {
      double weight = Math.sqrt(k);
      part[2 * (k - first)] = weight * spectrum[2 * k];
      part[2 * (k - first) + 1] = weight * spectrum[2 * k + 1];
    }
    return part;
  }

  /** Sums over the channels give each one's mean correlation without visiting the pairs. */
  private void correlate(double[][] shapes) {
    double[] norms = Arrays.stream(shapes).mapToDouble(row -> Math.sqrt(dot(row, row))).toArray();
    int width = Arrays.stream(shapes).mapToInt(row -> row.length).max().orElse(0);
    double[] sum = new double[width];
    double[] unitSum = new double[width];
    int live = 0;
    for (int c = 0; c < shapes.length; c++) {
      if (norms[c] > 0) {
        live++;
        double inverse = 1 / norms[c];
        for (int k = 0; k < width; k++) {
          sum[k] += shapes[c][k];
          unitSum[k] += shapes[c][k] * inverse;
        }
      }
    }
    double total = dot(sum, sum);
    for (int c = 0; c < shapes.length && live > 1; c++) {
      if (norms[c] > 0) {
        double own = norms[c] * norms[c];
        double shared = dot(shapes[c], sum);
        set(ChannelMeasure.CORRELATION, c, (dot(shapes[c], unitSum) / norms[c] - 1) / (live - 1));
        set(
            ChannelMeasure.SUM_CORRELATION,
            c,
            (shared - own) / Math.sqrt(own * (total - 2 * shared + own)));
      }
    }
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static double decibels(double power) {
    return 10 * Math.log10(power);
  }

  private void set(ChannelMeasure measure, int channel, double value) {
    values[measure.index()][channel] = Double.isFinite(value) ? (float) value : Float.NaN;
  }
}
