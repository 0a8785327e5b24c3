package org.eegflow.methods.internal.filter;

import java.util.List;
import org.eegflow.methods.Filter;
import org.eegflow.methods.FilterMethod;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.SignalShape;

/** A second-order notch whose -3 dB width is frequency / q (Orfanidis, 1996). */
public final class NotchMethod implements FilterMethod, RemovingFilter {
  private static final Setting<Double> FREQUENCY =
      Setting.positive("frequency", "The frequency to remove in Hz, usually 50 or 60.");
  private static final Setting<Double> Q =
      Setting.number("q", "The frequency divided by the notch's width.", 1, 1000).orElse("30");

  @Override
  public String name() {
    return "notch";
  }

  @Override
  public String summary() {
    return "Causal notch filter for mains hum.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(FREQUENCY, Q);
  }

  @Override
  public boolean removes(Settings settings, double hertz) {
    return Math.abs(hertz / settings.get(FREQUENCY) - 1) <= 0.1 / settings.get(Q);
  }

  @Override
  public Filter open(Settings settings, SignalShape input) {
    PassBand.requireBelowNyquist(settings.get(FREQUENCY), input.rate(), settings.toValue().line());
    double angle = 2 * Math.PI * settings.get(FREQUENCY) / input.rate();
    double gain = 1 / (1 + StrictMath.tan(angle / settings.get(Q) / 2));
    double middle = -2 * gain * StrictMath.cos(angle);
    return new SectionFilter(input, new double[][] {{gain, middle, gain, middle, 2 * gain - 1}});
  }
}
