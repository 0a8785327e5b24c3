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
import org.eegflow.methods.internal.features.ClassMeans;
import org.eegflow.methods.internal.features.PerChannel;

/**
 * Each channel's spectrum as a probability distribution: pᵦ = (Pᵦ + 10⁻¹²) / Σ (P + 10⁻¹²) over
 * equal bands. Gives {@code [channel][band]}; a flat channel gives the uniform distribution.
 *
 * <p>Gupta, Parameswaran and Lee, on classifying mental tasks by KL divergence.
 */
public final class PsdDistribution implements ExtractorMethod {
  private static final EqualBands BANDS = EqualBands.withDefaults("8", "32", "12");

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
    BandPowers powers = new BandPowers(name(), BANDS.read(settings), input.rate(), input.samples());
    return new PerChannel(
        name(),
        input,
        2,
        FeatureLayout.Form.DISTRIBUTION,
        powers.columns(""),
        samples -> BandPowers.toShares(powers.of(samples)));
  }

  @Override
  public List<Figure> figures(
      Settings settings, FeatureLayout layout, TrainingSet<float[]> features) {
    return List.of(new ClassMeans(layout, features).spectra("Share of power"));
  }
}
