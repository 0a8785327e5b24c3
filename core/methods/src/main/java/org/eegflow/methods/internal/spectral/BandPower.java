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
import org.eegflow.methods.internal.features.SettingChecks;

/** The {@link BandPowerEstimator} of chosen bands, {@code [channel][band]}. Bands may overlap. */
public final class BandPower implements ExtractorMethod {
  private static final Setting<List<String>> BANDS =
      Setting.text("bands", "The bands, each low-high in Hz.")
          .list()
          .orElse("1-4", "4-8", "8-13", "13-30", "30-45");

  @Override
  public String name() {
    return "band-power";
  }

  @Override
  public String summary() {
    return "Each channel's absolute or relative power in chosen bands.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(BANDS, PowerScale.RELATIVE, PowerScale.LOG);
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    int line = SettingChecks.line(settings, BANDS);
    List<Band> bands =
        SettingChecks.distinct(settings, BANDS).stream()
            .map(text -> Band.parse(text, line))
            .distinct()
            .toList();
    BandPowerEstimator powers =
        new BandPowerEstimator(name(), bands, input.rate(), input.samples());
    return PowerScale.of(settings).extractor(name(), input, 2, bands, powers::of);
  }

  @Override
  public List<Figure> figures(
      Settings settings, FeatureLayout layout, TrainingSet<float[]> features) {
    return PowerScale.of(settings).spectra(layout, features);
  }
}
