package org.eegflow.methods.internal.spectral;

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
import org.eegflow.methods.internal.features.SimpleExtractor;

/**
 * Each channel's spectrum as a probability distribution: pᵦ = (Pᵦ + 10⁻¹²) / Σ (P + 10⁻¹²) over
 * equal bands. Gives {@code [channel][band]}; a flat channel gives the uniform distribution.
 *
 * <p>Gupta, Parameswaran and Lee, "Classification of electroencephalography (EEG) signals for
 * different mental activities using Kullback Leibler (KL) divergence".
 */
public final class PsdDistribution implements ExtractorMethod {
  private static final EqualBands BANDS = EqualBands.withDefaults("8", "32", "12");
  private static final PowerScale SHARES = new PowerScale(true, false);

  @Override
  public String name() {
    return "psd-distribution";
  }

  @Override
  public String summary() {
    return "Each channel's power in equal bands, as shares that sum to one.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(BANDS.low(), BANDS.high(), BANDS.count());
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    List<Band> bands = BANDS.read(settings);
    BandPowerEstimator powers =
        new BandPowerEstimator(name(), bands, input.rate(), input.samples());
    Extractor plain = SHARES.extractor(name(), input, 2, bands, powers::of);
    return powers
        .quick()
        .<Extractor>map(
            quick -> new SimpleExtractor(plain.layout(), window -> shares(quick.apply(window))))
        .orElse(plain);
  }

  private static float[] shares(double[][] powers) {
    float[] shares = new float[powers.length * powers[0].length];
    int next = 0;
    for (double[] channel : powers) {
      for (double share : SHARES.apply(channel)) {
        shares[next++] = (float) share;
      }
    }
    return shares;
  }

  @Override
  public List<Figure> figures(
      Settings settings, FeatureLayout layout, TrainingSet<float[]> features) {
    return SHARES.spectra(layout, features);
  }
}
