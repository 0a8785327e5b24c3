package org.eegflow.methods.internal.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Figure;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.linear.Matrices;

/**
 * The energy of each octave of an orthogonal, periodic wavelet transform, divided by the window's
 * length so that a channel's values sum to its variance. Gives {@code [channel][band]}: the last
 * approximation, then the details from slow to fast. An odd length is padded with one zero.
 *
 * <p>Daubechies, "Ten lectures on wavelets", 1992.
 */
public final class WaveletEnergy implements ExtractorMethod {
  /** Daubechies wavelets by their number of vanishing moments. */
  private enum Family {
    HAAR,
    DB2,
    DB4;

    double[] lowPass() {
      return switch (this) {
        case HAAR -> new double[] {Math.sqrt(0.5), Math.sqrt(0.5)};
        case DB2 ->
            new double[] {0.4829629131445, 0.8365163037378, 0.2241438680420, -0.1294095225513};
        case DB4 ->
            new double[] {
              0.2303778133089, 0.7148465705529, 0.6308807679299, -0.0279837694169,
              -0.1870348117191, 0.0308413818356, 0.0328830116669, -0.0105974017851
            };
      };
    }
  }

  private static final double SLOWEST_BAND_HZ = 4;
  private static final Setting<Family> WAVELET =
      Setting.choice("wavelet", "The Daubechies wavelet.", Family.class).orElse("db4");
  private static final Setting<Integer> LEVELS =
      Setting.integer(
              "levels",
              "How often the band is halved; by default until the slowest ends at 4 Hz or under.",
              1,
              20)
          .optional();

  @Override
  public String name() {
    return "wavelet";
  }

  @Override
  public String summary() {
    return "Each channel's energy in the octaves of a discrete wavelet transform.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(WAVELET, LEVELS, PowerScale.RELATIVE, PowerScale.LOG);
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    int levels = settings.find(LEVELS).orElseGet(() -> defaultLevels(input.rate()));
    List<Band> bands = new ArrayList<>();
    double low = 0;
    for (int level = levels; level >= 0; level--) {
      double high = input.rate() / 2 / (1 << level);
      bands.add(new Band(low, high));
      low = high;
    }
    double[] lowPass = settings.get(WAVELET).lowPass();
    return PowerScale.of(settings)
        .extractor(
            name(), input, 1 << levels, bands, samples -> energies(samples, lowPass, levels));
  }

  private static int defaultLevels(double rate) {
    int levels = 1;
    while (rate / 2 / (1 << levels) > SLOWEST_BAND_HZ) {
      levels++;
    }
    return levels;
  }

  private static double[] energies(float[] samples, double[] lowPass, int levels) {
    double[] energies = new double[levels + 1];
    double[] smooth = Series.centred(samples);
    int taps = lowPass.length;
    for (int band = levels; band > 0; band--) {
      int half = (smooth.length + 1) / 2;
      double[] wrapped = Arrays.copyOf(smooth, 2 * half + taps);
      for (int i = 2 * half; i < wrapped.length; i++) {
        wrapped[i] = wrapped[i - 2 * half];
      }
      smooth = new double[half];
      for (int i = 0; i < half; i++) {
        double detail = 0;
        for (int k = 0; k < taps; k += 2) {
          double even = wrapped[2 * i + k];
          double odd = wrapped[2 * i + k + 1];
          smooth[i] += lowPass[k] * even + lowPass[k + 1] * odd;
          detail += lowPass[taps - 1 - k] * even - lowPass[taps - 2 - k] * odd;
        }
        energies[band] += detail * detail / samples.length;
      }
    }
    energies[0] = Matrices.dot(smooth, smooth) / samples.length;
    return energies;
  }

  @Override
  public List<Figure> figures(
      Settings settings, FeatureLayout layout, TrainingSet<float[]> features) {
    return PowerScale.of(settings).spectra(layout, features);
  }
}
