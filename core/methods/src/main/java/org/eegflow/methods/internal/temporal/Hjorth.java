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
import org.eegflow.methods.internal.linear.Matrices;

/**
 * For each channel x with differences x′ and x″: activity var(x), mobility √(var(x′) / var(x)) per
 * sample, and complexity, the mobility of x′ over that of x. A ratio over zero counts as 0.
 *
 * <p>Hjorth, "EEG analysis based on time domain properties", 1970.
 */
public final class Hjorth implements ChannelMethod {
  private static final Setting<Boolean> LOG =
      Setting.flag("log", "Give the logarithm of the activity.").orElse("false");

  @Override
  public String name() {
    return "hjorth";
  }

  @Override
  public String summary() {
    return "Each channel's Hjorth activity, mobility and complexity.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(LOG);
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    boolean log = settings.get(LOG);
    List<String> names = List.of(log ? "log-activity" : "activity", "mobility", "complexity");
    return new PerChannelExtractor(name(), input, 4, names, samples -> parameters(samples, log));
  }

  private static double[] parameters(float[] samples, boolean log) {
    double[] signal = Series.centred(samples);
    double[] slope = centredDifferences(signal);
    double activity = meanSquare(signal);
    double slopeActivity = meanSquare(slope);
    double mobility = Math.sqrt(Series.ratio(slopeActivity, activity));
    double slopeMobility =
        Math.sqrt(Series.ratio(meanSquare(centredDifferences(slope)), slopeActivity));
    return new double[] {
      log ? Series.log(activity) : activity, mobility, Series.ratio(slopeMobility, mobility)
    };
  }

  private static double[] centredDifferences(double[] values) {
    double[] differences = new double[values.length - 1];
    double mean = (values[differences.length] - values[0]) / differences.length;
    for (int i = 0; i < differences.length; i++) {
      differences[i] = values[i + 1] - values[i] - mean;
    }
    return differences;
  }

  private static double meanSquare(double[] values) {
    return Matrices.dot(values, values) / values.length;
  }
}
