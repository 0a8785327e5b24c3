package org.eegflow.methods.internal.spectral;

import java.util.Arrays;
import java.util.List;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.features.ChannelMethod;
import org.eegflow.methods.internal.features.PerChannelExtractor;
import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.features.SettingChecks;

/**
 * How much each channel is one lasting rhythm, whatever its amplitude. EEG power falls with
 * frequency, so the periodogram is first multiplied by the frequency; otherwise the slowest wave
 * would nearly always be the peak.
 */
public final class Rhythmicity implements ChannelMethod {
  private static final Setting<String> BAND =
      Setting.text("band", "Where to look for a rhythm, low-high in Hz.").orElse("1-25");
  private static final List<String> NAMES =
      List.of("peak-frequency", "peak-share", "spectral-entropy", "steadiness");

  /** A peak takes in this many Hz on either side, since a rhythm drifts. */
  private static final double PEAK_REACH = 0.5;

  private static final int PARTS = 8;

  @Override
  public String name() {
    return "rhythmicity";
  }

  @Override
  public String summary() {
    return "Each channel's main rhythm: its frequency, how it stands out, and how steady it is.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(BAND);
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    int line = SettingChecks.line(settings, BAND);
    Band band = Band.parse(settings.get(BAND), line);
    double width = Math.min(band.high(), input.rate() / 2) - band.low();
    if (width <= 0) {
      throw new MethodException("the sampling rate is too low for the 'band'", line);
    }
    int shortest = (int) Math.max(2 * PARTS, Math.ceil(4 * input.rate() / width));
    return new PerChannelExtractor(
        name(), input, shortest, NAMES, samples -> measure(samples, band, input.rate()));
  }

  private static double[] measure(float[] samples, Band band, double rate) {
    double binWidth = rate / samples.length;
    int first = (int) Math.ceil(band.low() / binWidth);
    int end = (int) Math.min(Math.ceil(band.high() / binWidth), samples.length / 2 + 1);
    Periodogram periodogram = Periodogram.of(samples.length);
    double[] spectrum = periodogram.spectrum(samples);
    double[] powers = new double[end - first];
    Arrays.setAll(powers, k -> (first + k) * periodogram.power(spectrum, first + k, first + k + 1));
    double total = sum(powers, 0, powers.length);
    if (total == 0) {
      return new double[NAMES.size()];
    }
    int reach = (int) (PEAK_REACH / binWidth);
    double peak = 0;
    int peakBin = 0;
    double entropy = 0;
    for (int k = 0; k < powers.length; k++) {
      double near = sum(powers, Math.max(0, k - reach), Math.min(powers.length, k + reach + 1));
      peak = Math.max(peak, near);
      peakBin = powers[k] > powers[peakBin] ? k : peakBin;
      entropy -= powers[k] / total * Series.log(powers[k] / total);
    }
    return new double[] {
      (first + peakBin) * binWidth,
      peak / total,
      entropy / Math.log(powers.length),
      steadiness(samples)
    };
  }

  private static double sum(double[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum;
  }

  /** The weakest part's standard deviation over the strongest's: low for a blink or a pop. */
  private static double steadiness(float[] samples) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int part = 0; part < PARTS; part++) {
      double deviation =
          Series.deviation(
              Arrays.copyOfRange(
                  samples, part * samples.length / PARTS, (part + 1) * samples.length / PARTS));
      least = Math.min(least, deviation);
      most = Math.max(most, deviation);
    }
    return Series.ratio(least, most);
  }
}
