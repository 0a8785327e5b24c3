package org.eegflow.methods.internal.filter;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.eegflow.methods.Filter;
import org.eegflow.methods.FilterMethod;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.SignalShape;
import uk.me.berndporr.iirj.Biquad;
import uk.me.berndporr.iirj.Butterworth;

/** The causal Butterworth filter. A band-pass of order n has n sections, as in SciPy. */
public final class ButterworthMethod implements FilterMethod, RemovingFilter {
  static final Setting<Integer> ORDER =
      Setting.integer("order", "Poles at each edge.", 1, 12).orElse("4");

  @Override
  public String name() {
    return "butterworth";
  }

  @Override
  public String summary() {
    return "Causal Butterworth band-pass, high-pass or low-pass.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(PassBand.LOW, PassBand.HIGH, ORDER);
  }

  @Override
  public boolean removes(Settings settings, double hertz) {
    return removes(
        settings.find(PassBand.LOW).orElse(0.0),
        settings.find(PassBand.HIGH).orElse(Double.POSITIVE_INFINITY),
        settings.get(ORDER),
        hertz);
  }

  /** Outside the band, the amplitude falls with the frequency to the power of the order. */
  static boolean removes(double low, double high, int order, double hertz) {
    return Math.pow(Math.max(hertz / high, low == 0 ? 0 : low / hertz), order) >= 5;
  }

  @Override
  public Filter open(Settings settings, SignalShape input) {
    return open(PassBand.of(settings, input.rate()), settings.get(ORDER), input);
  }

  static Filter open(PassBand band, int order, SignalShape input) {
    Butterworth design = new Butterworth();
    if (!band.hasLow()) {
      design.lowPass(order, input.rate(), band.high());
    } else if (!band.hasHigh()) {
      design.highPass(order, input.rate(), band.low());
    } else {
      design.bandPass(
          order, input.rate(), (band.low() + band.high()) / 2, band.high() - band.low());
    }
    double[][] sections = new double[design.getNumBiquads()][];
    Arrays.setAll(sections, s -> coefficients(design.getBiquad(s)));
    return new SectionFilter(input, sections);
  }

  private static double[] coefficients(Biquad section) {
    return DoubleStream.of(
            section.getB0(), section.getB1(), section.getB2(), section.getA1(), section.getA2())
        .map(value -> value / section.getA0())
        .toArray();
  }
}
