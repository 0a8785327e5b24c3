package org.eegflow.methods.internal.temporal;

import java.util.List;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.features.ChannelMethod;
import org.eegflow.methods.internal.features.PerChannelExtractor;
import org.eegflow.methods.internal.features.Series;

/**
 * Each channel's mean of |xₜ − xₜ₋₁|, which does not grow with the window.
 *
 * <p>Esteller et al., "Line length: an efficient feature for seizure onset detection", 2001.
 */
public final class LineLength implements ChannelMethod {
  private static final Setting<Boolean> LOG =
      Setting.flag("log", "Give the logarithm.").orElse("false");

  @Override
  public String name() {
    return "line-length";
  }

  @Override
  public String summary() {
    return "Each channel's mean absolute change from one sample to the next.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(LOG);
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    boolean log = settings.get(LOG);
    return new PerChannelExtractor(
        name(),
        input,
        2,
        List.of(log ? "log-line-length" : "line-length"),
        samples -> new double[] {log ? Series.log(meanChange(samples)) : meanChange(samples)});
  }

  private static double meanChange(float[] samples) {
    double sum = 0;
    for (int i = 1; i < samples.length; i++) {
      sum += Math.abs((double) samples[i] - samples[i - 1]);
    }
    return sum / (samples.length - 1);
  }
}
