package org.eegflow.methods.internal.filter;

import java.util.Arrays;
import java.util.List;
import org.eegflow.methods.Filter;
import org.eegflow.methods.FilterMethod;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.SignalShape;

/**
 * A linear-phase FIR filter: the difference of two Hamming-windowed low-passes of unit gain, so
 * that a high-pass removes an electrode's offset exactly.
 */
public final class FirMethod implements FilterMethod, RemovingFilter {
  private static final Setting<Double> LENGTH =
      Setting.duration(
              "length",
              "The filter's length; half of it is latency. By default 3.3 s divided by the narrowest transition band.")
          .optional();
  private static final int LONGEST = 1 << 18;

  @Override
  public String name() {
    return "fir";
  }

  @Override
  public String summary() {
    return "Hamming-windowed FIR filter whose delay is compensated; windows come that much later.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(PassBand.LOW, PassBand.HIGH, LENGTH);
  }

  @Override
  public boolean removes(Settings settings, double hertz) {
    return hertz < settings.find(PassBand.LOW).orElse(0.0) / 2
        || hertz > 1.2 * settings.find(PassBand.HIGH).orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  public Filter open(Settings settings, SignalShape input) {
    PassBand band = PassBand.of(settings, input.rate());
    double seconds = settings.find(LENGTH).orElseGet(() -> 3.3 / transition(band, input.rate()));
    int reach = input.toSamples(seconds) / 2;
    if (reach < 1 || reach > LONGEST / 2) {
      throw new MethodException(
          "the FIR filter would have "
              + (2L * reach + 1)
              + " taps; set 'length' to give 3 to "
              + LONGEST,
          settings.toValue().line());
    }
    double[] taps = lowPass(band.hasHigh() ? band.high() / input.rate() : 0.5, reach);
    if (band.hasLow()) {
      double[] removed = lowPass(band.low() / input.rate(), reach);
      Arrays.setAll(taps, k -> taps[k] - removed[k]);
    }
    return new Convolution(input, taps);
  }

  /** A quarter of the edge and at least 2 Hz, where there is room; MNE-Python chooses alike. */
  private static double transition(PassBand band, double rate) {
    double width = Double.POSITIVE_INFINITY;
    if (band.hasLow()) {
      width = Math.min(Math.max(band.low() / 4, 2), band.low());
    }
    if (band.hasHigh()) {
      width = Math.min(width, Math.min(Math.max(band.high() / 4, 2), rate / 2 - band.high()));
    }
    return width;
  }

  private static double[] lowPass(double cutoff, int reach) {
    double[] taps = new double[2 * reach + 1];
    Arrays.setAll(taps, k -> CenteredFilter.windowedSinc(k - reach, cutoff, reach));
    double sum = Arrays.stream(taps).sum();
    return Arrays.stream(taps).map(tap -> tap / sum).toArray();
  }

  private static final class Convolution extends CenteredFilter {
    private static final int TOGETHER = 4;
    private final double[] taps;

    Convolution(SignalShape input, double[] taps) {
      super(input, input.rate(), taps.length / 2);
      this.taps = taps;
    }

    @Override
    double position(long outputIndex) {
      return (double) outputIndex;
    }

    @Override
    void compute(long first, float[][] out) {
      int count = out[0].length;
      if (count == 0) {
        return;
      }
      int from = history.offset(first - reach);
      double[] signal = new double[count + 2 * reach + TOGETHER];
      double[] sums = new double[count + TOGETHER];
      for (int c = 0; c < out.length; c++) {
        float[] row = history.row(c);
        for (int i = 0; i < count + 2 * reach; i++) {
          signal[i] = row[from + i];
        }
        for (int i = 0; i < count; i += TOGETHER) {
          sumFour(signal, i, sums);
        }
        for (int i = 0; i < count; i++) {
          out[c][i] = (float) sums[i];
        }
      }
    }

    /** Four outputs share each load; every one is summed in the same order wherever it falls. */
    private void sumFour(double[] signal, int at, double[] sums) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int k = 0; k < taps.length; k++) {
        double tap = taps[k];
        s0 += tap * signal[at + k];
        s1 += tap * signal[at + k + 1];
        s2 += tap * signal[at + k + 2];
        s3 += tap * signal[at + k + 3];
      }
      sums[at] = s0;
      sums[at + 1] = s1;
      sums[at + 2] = s2;
      sums[at + 3] = s3;
    }
  }
}
