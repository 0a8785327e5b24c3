package org.eegflow.methods.internal.filter;

import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.methods.Filter;
import org.eegflow.methods.FilterMethod;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.SignalShape;

/** Band-limited interpolation between any two rates. It passes 80 % of the lower Nyquist band. */
public final class ResampleMethod implements FilterMethod, RemovingFilter {
  private static final Setting<Double> RATE =
      Setting.number("rate", "The new rate in Hz.", 1, 50_000).orElse("250");

  @Override
  public String name() {
    return "resample";
  }

  @Override
  public String summary() {
    return "Anti-aliased resampling, which lets a model take recordings of any rate.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(RATE);
  }

  @Override
  public boolean fixesRate() {
    return true;
  }

  @Override
  public boolean removes(Settings settings, double hertz) {
    return hertz >= settings.get(RATE) / 2;
  }

  @Override
  public Filter open(Settings settings, SignalShape input) {
    return open(input, settings.get(RATE));
  }

  /** A missing sample makes its neighbours missing too. */
  public static Filter open(SignalShape input, double rate) {
    return input.rate() == rate
        ? new FilterChain(List.of(), input)
        : new Interpolation(input, rate);
  }

  private static final class Interpolation extends CenteredFilter {
    /** The kernel's reach in samples of the lower rate. */
    private static final int LOBES = 16;

    private static final int FINENESS = 512;
    private static final double[] KERNEL =
        IntStream.range(0, (LOBES + 2) * FINENESS + 2)
            .mapToDouble(i -> windowedSinc((double) i / FINENESS, 0.45, LOBES))
            .toArray();

    private final double inputRate;
    private final double stretch;

    Interpolation(SignalShape input, double rate) {
      super(input, rate, (int) Math.ceil(LOBES * Math.max(1, input.rate() / rate)));
      inputRate = input.rate();
      stretch = Math.max(1, inputRate / rate);
    }

    @Override
    double position(long outputIndex) {
      return outputIndex * inputRate / output().rate();
    }

    @Override
    void compute(long first, float[][] out) {
      double[] taps = new double[2 * reach + 1];
      for (int i = 0; i < out[0].length; i++) {
        double position = position(first + i);
        long leftmost = (long) position - reach;
        double gain = 0;
        for (int k = 0; k < taps.length; k++) {
          double at = Math.abs(leftmost + k - position) / stretch * FINENESS;
          int cell = (int) at;
          taps[k] = KERNEL[cell] + (at - cell) * (KERNEL[cell + 1] - KERNEL[cell]);
          gain += taps[k];
        }
        int from = history.offset(leftmost);
        for (int c = 0; c < out.length; c++) {
          float[] row = history.row(c);
          double sum = 0;
          for (int k = 0; k < taps.length; k++) {
            sum += taps[k] * row[from + k];
          }
          out[c][i] = (float) (sum / gain);
        }
      }
    }
  }
}
