package org.eegflow.methods;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;

/** The channels of a signal and their common rate in Hz. */
public record SignalShape(List<String> channels, double rate) {
  public SignalShape {
    channels = List.copyOf(channels);
  }

  /** Seconds as samples, rounded half up in decimal so that 0.35 s at 10 Hz is 4. */
  public int toSamples(double seconds) {
    BigDecimal samples =
        BigDecimal.valueOf(seconds)
            .multiply(BigDecimal.valueOf(rate))
            .add(new BigDecimal("0.5"))
            .setScale(0, RoundingMode.FLOOR);
    if (Math.abs(samples.doubleValue()) > 1 << 30) {
      throw new MethodException(seconds + " s is too long at " + rate + " Hz");
    }
    return samples.intValue();
  }
}
