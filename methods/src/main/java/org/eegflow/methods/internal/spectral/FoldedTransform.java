package org.eegflow.methods.internal.spectral;

import org.eegflow.methods.internal.distance.Measure;
import org.eegflow.methods.internal.distance.PointTable;

/**
 * A few bins of the {@link Periodogram}, as dot products in single precision. Sines and cosines
 * repeat in each quarter of the window but for their sign, so the samples are first folded into one
 * quarter: apart for even and odd bins, cosines and sines. On vector hardware that beats a whole
 * FFT. Safe for many threads.
 */
final class FoldedTransform {
  private static final int MOST_BINS = 128;
  private static final int LONGEST = 4096;

  private final int first;
  private final int end;
  private final float[] taper;
  private final double scale;

  /** The cosines of the even and the odd bins, then their sines. */
  private final PointTable[] waves = new PointTable[4];

  /** For the bins from {@code first} to before {@code end}; see {@link #suits}. */
  FoldedTransform(int length, int first, int end) {
    this.first = first - first % 2;
    this.end = end;
    int quarter = length / 4;
    taper = new float[quarter + 1];
    for (int n = 0; n <= quarter; n++) {
      taper[n] = (float) (0.5 - 0.5 * Math.cos(2 * Math.PI * n / length));
    }
    // Both sides of the spectrum, over the length and the Hann window's energy of 3/8 a sample.
    scale = 2 / (0.375 * length * length);
    for (int table = 0; table < waves.length; table++) {
      float[][] rows = new float[(end - this.first + 1) / 2][quarter + 1];
      for (int row = 0; row < rows.length; row++) {
        int bin = this.first + 2 * row + table % 2;
        for (int n = 0; n <= quarter; n++) {
          double angle = 2 * Math.PI * (bin * n % length) / length;
          // Folding counts the samples on the crease twice.
          double weight = n == quarter ? 0.5 : 1;
          rows[row][n] = (float) (weight * (table < 2 ? Math.cos(angle) : Math.sin(angle)));
        }
      }
      waves[table] = new PointTable(Measure.DOT, rows);
    }
  }

  /**
   * Under the taper a signal's mean reaches bins 0 and 1 only, so from bin 2 it need not be known.
   */
  static boolean suits(int length, int first, int end) {
    return length % 4 == 0
        && length <= LONGEST
        && first >= 2
        && end <= length / 2
        && end - first <= MOST_BINS;
  }

  /** Density times bin width, summed over each band's bins from its first to before its end. */
  double[] powers(float[] samples, int[] firsts, int[] ends) {
    float[][] folded = fold(samples);
    double[] bins = new double[end - first];
    float[] row = waves[0].newRow();
    for (int table = 0; table < waves.length; table++) {
      waves[table].compare(folded[table], row);
      for (int bin = table % 2; bin < bins.length; bin += 2) {
        bins[bin] += (double) row[bin / 2] * row[bin / 2];
      }
    }
    double[] powers = new double[firsts.length];
    for (int band = 0; band < powers.length; band++) {
      for (int bin = firsts[band]; bin < ends[band]; bin++) {
        powers[band] += scale * bins[bin - first];
      }
    }
    return powers;
  }

  private float[][] fold(float[] samples) {
    int length = samples.length;
    int half = length / 2;
    float[] evenCosine = new float[taper.length];
    float[] oddCosine = new float[taper.length];
    float[] evenSine = new float[taper.length];
    float[] oddSine = new float[taper.length];
    // Taking one sample off keeps a large offset from using up the precision.
    float level = samples[half];
    // The first sample has a taper of 0 and the middle one is now 0, so index 0 stays empty.
    for (int n = 1; n < taper.length; n++) {
      float outer = taper[n];
      float inner = 1 - outer;
      float outerSum = outer * ((samples[n] - level) + (samples[length - n] - level));
      float innerSum = inner * ((samples[half + n] - level) + (samples[half - n] - level));
      float outerGap = outer * (samples[n] - samples[length - n]);
      float innerGap = inner * (samples[half + n] - samples[half - n]);
      evenCosine[n] = outerSum + innerSum;
      oddCosine[n] = outerSum - innerSum;
      evenSine[n] = outerGap + innerGap;
      oddSine[n] = outerGap - innerGap;
    }
    return new float[][] {evenCosine, oddCosine, evenSine, oddSine};
  }
}
