package org.eegflow.methods.internal.cut;

import org.eegflow.methods.MethodException;
import org.eegflow.methods.Settings;
import org.eegflow.methods.SignalShape;

/** Turns a cut's times into samples, within the limits of a window. */
final class WindowLimits {
  /** The most values in one window, over all channels: 64 MB. */
  static final int MOST_VALUES = 1 << 24;

  private WindowLimits() {}

  static int window(double seconds, SignalShape signal, Settings settings) {
    int length = samples("window", seconds, signal, settings);
    if (length > longest(signal)) {
      throw new MethodException(
          "a window of " + seconds + " s would hold more than " + MOST_VALUES + " values",
          settings.toValue().line());
    }
    return length;
  }

  static int samples(String what, double seconds, SignalShape signal, Settings settings) {
    int samples = signal.toSamples(seconds);
    if (samples < 1) {
      throw new MethodException(
          "a " + what + " of " + seconds + " s holds no sample at " + signal.rate() + " Hz",
          settings.toValue().line());
    }
    return samples;
  }

  static int longest(SignalShape signal) {
    return MOST_VALUES / signal.channels().size();
  }
}
