package org.eegflow.methods;

import java.util.List;

/**
 * What every window of a stage looks like: {@code [channel][sample]}.
 *
 * @param samples the length of each window, or 0 where lengths vary
 */
public record WindowShape(List<String> channels, double rate, int samples) {
  public WindowShape {
    channels = List.copyOf(channels);
  }

  /** See {@link SignalShape#toSamples}. */
  public int toSamples(double seconds) {
    return new SignalShape(channels, rate).toSamples(seconds);
  }

  public WindowShape withChannels(List<String> names) {
    return new WindowShape(names, rate, samples);
  }
}
