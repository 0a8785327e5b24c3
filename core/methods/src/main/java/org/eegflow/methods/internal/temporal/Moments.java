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
 * Each channel's skew m₃ / m₂^1.5 and excess kurtosis m₄ / m₂² − 3, from the population's central
 * moments. Both are 0 for a flat channel.
 */
public final class Moments implements ChannelMethod {
  @Override
  public String name() {
    return "moments";
  }

  @Override
  public String summary() {
    return "Each channel's skew and excess kurtosis.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of();
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    return new PerChannelExtractor(name(), input, 4, List.of("skew", "kurtosis"), Moments::of);
  }

  private static double[] of(float[] samples) {
    double second = 0;
    double third = 0;
    double fourth = 0;
    for (double value : Series.centred(samples)) {
      double square = value * value;
      second += square;
      third += square * value;
      fourth += square * square;
    }
    if (second == 0) {
      return new double[2];
    }
    int count = samples.length;
    return new double[] {
      third / second * Math.sqrt(count / second), count * fourth / (second * second) - 3
    };
  }
}
