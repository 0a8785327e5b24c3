package org.eegflow.methods.internal.temporal;

import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.features.ChannelMethod;
import org.eegflow.methods.internal.features.PerChannelExtractor;
import org.eegflow.methods.internal.features.Series;

/**
 * The coefficients of xₜ = a₁ xₜ₋₁ + … + aₚ xₜ₋ₚ + noise for each centred channel, {@code
 * [channel][lag]}, by Burg's method, whose models are always stable. A flat channel gives zeros.
 */
public final class Autoregression implements ChannelMethod {
  private static final Setting<Integer> ORDER =
      Setting.integer("order", "Earlier samples in the model.", 1, 100).orElse("6");

  @Override
  public String name() {
    return "ar";
  }

  @Override
  public String summary() {
    return "Each channel's autoregressive coefficients, by Burg's method.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(ORDER);
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    int order = settings.get(ORDER);
    List<String> names = IntStream.rangeClosed(1, order).mapToObj(lag -> "ar" + lag).toList();
    return new PerChannelExtractor(
        name(), input, 2 * order + 1, names, samples -> burg(samples, order));
  }

  private static double[] burg(float[] samples, int order) {
    double[] forward = Series.centred(samples);
    double[] backward = forward.clone();
    double[] coefficients = new double[order];
    for (int stage = 0; stage < order; stage++) {
      int lag = stage + 1;
      double cross = 0;
      double energy = 0;
      for (int t = lag; t < forward.length; t++) {
        cross += forward[t] * backward[t - lag];
        energy += forward[t] * forward[t] + backward[t - lag] * backward[t - lag];
      }
      double reflection = Series.ratio(2 * cross, energy);
      for (int t = lag; t < forward.length; t++) {
        double error = forward[t];
        forward[t] -= reflection * backward[t - lag];
        backward[t - lag] -= reflection * error;
      }
      double[] earlier = coefficients.clone();
      for (int k = 0; k < stage; k++) {
        coefficients[k] -= reflection * earlier[stage - 1 - k];
      }
      coefficients[stage] = reflection;
    }
    return coefficients;
  }
}
