package org.eegflow.methods.internal.prepare;

import java.util.Arrays;
import java.util.List;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.WindowStep;
import org.eegflow.methods.WindowStepMethod;

/**
 * Winsorizes each channel at quantiles of its training samples, so that a blink or a movement
 * weighs no more than a large ordinary wave. Unlike with rejection, every window still gets a
 * prediction.
 */
public final class ClipMethod implements WindowStepMethod {
  /** More would not move a quantile. */
  private static final int MOST_SAMPLES = 50_000;

  private static final Setting<Double> SHARE =
      Setting.number(
              "share", "The share of training samples beyond the limit on each side.", 0, 0.4)
          .orElse("0.05");

  @Override
  public String name() {
    return "clip";
  }

  @Override
  public String summary() {
    return "Limits each channel to its usual range in the training data, against blinks and movement.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(SHARE);
  }

  @Override
  public boolean learns(Settings settings) {
    return true;
  }

  @Override
  public State fit(Settings settings, WindowShape input, TrainingSet<float[][]> training) {
    double[] low = new double[input.channels().size()];
    double[] high = new double[low.length];
    for (int c = 0; c < low.length; c++) {
      float[] sorted = EvenSamples.of(training.items(), c, MOST_SAMPLES);
      Arrays.sort(sorted);
      int beyond = (int) (settings.get(SHARE) * sorted.length);
      low[c] = sorted[beyond];
      high[c] = sorted[sorted.length - 1 - beyond];
    }
    return State.builder().put("low", low).put("high", high).build();
  }

  @Override
  public WindowStep load(Settings settings, WindowShape input, State fitted) {
    return new Limits(input, fitted.doubles("low"), fitted.doubles("high"));
  }

  private record Limits(WindowShape output, double[] low, double[] high) implements WindowStep {
    @Override
    public float[][] apply(float[][] window) {
      float[][] clipped = new float[window.length][];
      for (int c = 0; c < window.length; c++) {
        clipped[c] = new float[window[c].length];
        for (int i = 0; i < clipped[c].length; i++) {
          clipped[c][i] = Math.max((float) low[c], Math.min((float) high[c], window[c][i]));
        }
      }
      return clipped;
    }
  }
}
