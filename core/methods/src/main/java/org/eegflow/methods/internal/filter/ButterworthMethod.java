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
public final class ButterworthMethod implements FilterMethod {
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
