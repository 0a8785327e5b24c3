package org.eegflow.methods.internal.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.internal.features.WindowLengths;
import org.jspecify.annotations.Nullable;

/**
 * The power of a signal in each of some bands: remove the mean, apply a periodic Hann window, take
 * the one-sided periodogram density, sum the bins with low ≤ f &lt; high, multiply by the bin
 * width.
 */
public final class BandPowerEstimator {

  /** Keeps a bin that lies on an edge from falling to the wrong side by rounding. */
  private static final double EDGE = 1e-9;

  private record BandBins(int length, Periodogram periodogram, int[] first, int[] end) {}

  private final String method;
  private final List<Band> bands;
  private final double rate;
  private volatile @Nullable BandBins latest;

  /** Checks that each band holds a bin, unless {@code length} is 0 because lengths vary. */
  public BandPowerEstimator(String method, List<Band> bands, double rate, int length) {
    this.method = method;
    this.bands = List.copyOf(bands);
    this.rate = rate;
    for (Band band : bands) {
      if (band.low() >= rate / 2) {
        throw new MethodException(
            "the sampling rate is too low for "
                + method
                + ": "
                + WindowLengths.spell(rate)
                + " Hz holds nothing above "
                + WindowLengths.spell(rate / 2)
                + " Hz, but a band is "
                + band.name()
                + " Hz");
      }
    }
    latest = length == 0 ? null : plan(length);
  }

  /** A power for each band, in the square of the signal's unit. */
  public double[] of(float[] samples) {
    BandBins plan = latest;
    if (plan == null || plan.length() != samples.length) {
      plan = plan(samples.length);
      latest = plan;
    }
    double[] spectrum = plan.periodogram().spectrum(samples);
    double[] powers = new double[bands.size()];
    for (int band = 0; band < powers.length; band++) {
      powers[band] = plan.periodogram().power(spectrum, plan.first()[band], plan.end()[band]);
    }
    return powers;
  }

  /**
   * The same powers for a whole window, {@code [channel][band]}, in single precision; for shares,
   * not logarithms. Empty where that would not be quicker.
   */
  Optional<Function<float[][], double[][]>> quick() {
    BandBins plan = latest;
    if (plan == null) {
      return Optional.empty();
    }
    int first = Arrays.stream(plan.first()).min().orElseThrow();
    int end = Arrays.stream(plan.end()).max().orElseThrow();
    if (!FoldedTransform.suits(plan.length(), first, end)) {
      return Optional.empty();
    }
    FoldedTransform folded = new FoldedTransform(plan.length(), first, end);
    return Optional.of(
        window ->
            window[0].length == plan.length()
                ? folded.powers(window, plan.first(), plan.end())
                : Arrays.stream(window).map(this::of).toArray(double[][]::new));
  }

  private BandBins plan(int length) {
    WindowLengths.require(method, rate, length, 2);
    int[] first = new int[bands.size()];
    int[] end = new int[bands.size()];
    for (int i = 0; i < first.length; i++) {
      Band band = bands.get(i);
      first[i] = firstBinFrom(band.low(), length);
      end[i] = Math.min(firstBinFrom(band.high(), length), length / 2 + 1);
      if (first[i] >= end[i]) {
        double width = Math.min(band.high(), rate / 2) - band.low();
        throw new MethodException(
            "the window is too short for "
                + method
                + ": "
                + WindowLengths.describe(length, rate)
                + " hold no frequency in the band "
                + band.name()
                + " Hz; use at least "
                + WindowLengths.spell(1 / width)
                + " s, or wider bands");
      }
    }
    return new BandBins(length, Periodogram.of(length), first, end);
  }

  private int firstBinFrom(double frequency, int length) {
    return (int) Math.ceil(frequency * length / rate - EDGE);
  }
}
