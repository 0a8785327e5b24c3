package org.eegflow.methods.internal.spectral;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eegflow.methods.internal.features.Series;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * The one-sided periodogram under a periodic Hann window, for one length. Safe for many threads.
 */
public final class Periodogram {
  private static final int PLANS_KEPT = 16;
  private static final Map<Integer, Periodogram> PLANS = new ConcurrentHashMap<>();

  static {
    // Callers spread whole windows over the cores; JTransforms' own pool would only compete.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private final DoubleFFT_1D transform;
  private final double[] taper;
  private final double scale;

  private Periodogram(int length) {
    transform = new DoubleFFT_1D(length);
    taper = new double[length];
    double energy = 0;
    for (int i = 0; i < length; i++) {
      taper[i] = 0.5 - 0.5 * Math.cos(2 * Math.PI * i / length);
      energy += taper[i] * taper[i];
    }
    scale = 1 / (energy * length);
  }

  public static Periodogram of(int length) {
    if (PLANS.size() > PLANS_KEPT) {
      PLANS.clear();
    }
    return PLANS.computeIfAbsent(length, Periodogram::new);
  }

  /** The transform of the centred, tapered samples, packed as JTransforms does. */
  public double[] spectrum(float[] samples) {
    double[] spectrum = Series.centred(samples);
    for (int i = 0; i < spectrum.length; i++) {
      spectrum[i] *= taper[i];
    }
    transform.realForward(spectrum);
    return spectrum;
  }

  /** Density times bin width, summed over the bins from {@code first} to before {@code end}. */
  public double power(double[] spectrum, int first, int end) {
    int length = taper.length;
    double sum = 0;
    for (int bin = first; bin < end; bin++) {
      if (bin == 0) {
        sum += spectrum[0] * spectrum[0];
      } else if (2 * bin == length) {
        sum += spectrum[1] * spectrum[1];
      } else {
        double real = spectrum[2 * bin];
        double imaginary = spectrum[2 * bin + 1 == length ? 1 : 2 * bin + 1];
        sum += 2 * (real * real + imaginary * imaginary);
      }
    }
    return sum * scale;
  }
}
