package org.eegflow.methods.internal.spectral;

import java.util.Arrays;
import org.eegflow.methods.internal.simd.Kernels;

/**
 * A few bins of the {@link Periodogram}, as dot products in single precision. Sines and cosines
 * repeat in each quarter of the window but for their sign, so the samples are first folded into one
 * quarter: apart for even and odd bins, cosines and sines. On vector hardware that beats a whole
 * FFT. Safe for many threads.
 */
final class FoldedTransform {
  private static final FoldKernels FASTEST =
      Kernels.choose(FoldKernels.class, FoldKernels.VECTOR_CLASS, new ScalarFoldKernels());
  private static final int MOST_BINS = 128;
  private static final int LONGEST = 4096;
  private static final int PARTS = 4;

  private final FoldKernels kernels;
  private final int first;
  private final float[] taper;
  private final double scale;

  /** Tiles of the cosines of the even and the odd bins, then of their sines. */
  private final float[][][] waves;

  /** For the bins from {@code first} to before {@code end}; see {@link #suits}. */
  FoldedTransform(int length, int first, int end) {
    this(length, first, end, FASTEST);
  }

  FoldedTransform(int length, int first, int end, FoldKernels kernels) {
    this.kernels = kernels;
    this.first = first - first % 2;
    int quarter = length / 4;
    taper = new float[quarter + 1];
    for (int n = 0; n <= quarter; n++) {
      taper[n] = (float) (0.5 - 0.5 * Math.cos(2 * Math.PI * n / length));
    }
    // Both sides of the spectrum, over the length and the Hann window's energy of 3/8 a sample.
    scale = 2 / (0.375 * length * length);
    int rows = (end - this.first + 1) / 2;
    int width = kernels.width();
    waves = new float[PARTS][(rows + width - 1) / width][taper.length * width];
    for (int part = 0; part < PARTS; part++) {
      for (int row = 0; row < rows; row++) {
        int bin = this.first + 2 * row + part % 2;
        for (int n = 0; n <= quarter; n++) {
          double angle = 2 * Math.PI * (bin * n % length) / length;
          // Folding counts the samples at the point of symmetry twice.
          double weight = n == quarter ? 0.5 : 1;
          waves[part][row / width][n * width + row % width] =
              (float) (weight * (part < 2 ? Math.cos(angle) : Math.sin(angle)));
        }
      }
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

  /**
   * Density times bin width, summed over each band's bins from its first to before its end; {@code
   * [channel][band]}.
   */
  double[][] powers(float[][] window, int[] firsts, int[] ends) {
    double[][] powers = new double[window.length][];
    float[][][] folded = new float[FoldKernels.CHANNELS][PARTS][];
    for (float[][] parts : folded) {
      Arrays.setAll(parts, part -> new float[taper.length]);
    }
    for (int channel = 0; channel < window.length; channel += folded.length) {
      int count = Math.min(folded.length, window.length - channel);
      for (int c = 0; c < count; c++) {
        kernels.fold(window[channel + c], taper, folded[c]);
      }
      double[] squares = squares(folded);
      for (int c = 0; c < count; c++) {
        powers[channel + c] =
            bands(squares, c * squares.length / folded.length - first, firsts, ends);
      }
    }
    return powers;
  }

  /** The squared magnitude of each bin from the first, channel after channel. */
  private double[] squares(float[][][] folded) {
    int width = kernels.width();
    int tiles = waves[0].length;
    double[] squares = new double[folded.length * tiles * 2 * width];
    float[] dots = new float[folded.length * width];
    for (int part = 0; part < PARTS; part++) {
      for (int tile = 0; tile < tiles; tile++) {
        kernels.dots(folded[0][part], folded[1][part], folded[2][part], waves[part][tile], dots);
        for (int c = 0; c < folded.length; c++) {
          int start = (c * tiles + tile) * 2 * width + part % 2;
          for (int lane = 0; lane < width; lane++) {
            double dot = dots[c * width + lane];
            squares[start + 2 * lane] += dot * dot;
          }
        }
      }
    }
    return squares;
  }

  private double[] bands(double[] squares, int binZero, int[] firsts, int[] ends) {
    double[] powers = new double[firsts.length];
    for (int band = 0; band < powers.length; band++) {
      double sum = 0;
      for (int bin = firsts[band]; bin < ends[band]; bin++) {
        sum += scale * squares[binZero + bin];
      }
      powers[band] = sum;
    }
    return powers;
  }
}
