package org.eegflow.methods.internal.filter;

import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.internal.features.WindowLengths;

/** The edges of a pass band in Hz; {@code low} is 0 and {@code high} infinite where open. */
record PassBand(double low, double high) {
  static final Setting<Double> LOW =
      Setting.positive("low", "Lower edge in Hz; leave it out for a low-pass.").optional();
  static final Setting<Double> HIGH =
      Setting.positive("high", "Upper edge in Hz; leave it out for a high-pass.").optional();

  static PassBand of(Settings settings, double rate) {
    return new PassBand(
            settings.find(LOW).orElse(0.0), settings.find(HIGH).orElse(Double.POSITIVE_INFINITY))
        .checked(settings, rate);
  }

  PassBand checked(Settings settings, double rate) {
    int line = settings.toValue().line();
    if (!hasLow() && !hasHigh()) {
      throw new MethodException("a filter needs 'low', 'high' or both", line);
    }
    if (low >= high) {
      throw new MethodException(
          "the lower edge, " + hertz(low) + ", must lie below the upper, " + hertz(high), line);
    }
    requireBelowNyquist(hasHigh() ? high : low, rate, line);
    return this;
  }

  boolean hasLow() {
    return low > 0;
  }

  boolean hasHigh() {
    return Double.isFinite(high);
  }

  static void requireBelowNyquist(double frequency, double rate, int line) {
    if (frequency >= rate / 2) {
      throw new MethodException(
          "a filter at "
              + hertz(frequency)
              + " needs a sampling rate above "
              + hertz(2 * frequency)
              + ", and the signal has "
              + hertz(rate),
          line);
    }
  }

  private static String hertz(double frequency) {
    return WindowLengths.spell(frequency) + " Hz";
  }
}
