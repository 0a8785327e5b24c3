package org.eegflow.methods.internal.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.methods.Figure;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.WindowStep;
import org.eegflow.methods.WindowStepMethod;
import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.linear.Matrices;

/** Balaji and D'souza's channel rejection; noise is the root mean variance of training windows. */
public final class NoisyChannelsMethod implements WindowStepMethod {
  private static final Setting<Double> FACTOR =
      Setting.number(
              "factor", "A channel is dropped above this many times the median noise.", 1, 1e6)
          .orElse("4");

  @Override
  public String name() {
    return "noisy-channels";
  }

  @Override
  public String summary() {
    return "Drops the channels that are far noisier than the median in the training data.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(FACTOR);
  }

  @Override
  public boolean learns(Settings settings) {
    return true;
  }

  @Override
  public State fit(Settings settings, WindowShape input, TrainingSet<float[][]> training) {
    double[] noise = new double[input.channels().size()];
    for (float[][] window : training.items()) {
      for (int c = 0; c < noise.length; c++) {
        double[] centred = Series.centred(window[c]);
        noise[c] += Matrices.dot(centred, centred) / centred.length / training.size();
      }
    }
    Arrays.setAll(noise, c -> Math.sqrt(noise[c]));
    // Flat channels stay out of the median, or many of them would make every other channel count as
    // noisy.
    double[] live = Arrays.stream(noise).filter(each -> each > 0).sorted().toArray();
    double median =
        live.length == 0 ? 0 : (live[(live.length - 1) / 2] + live[live.length / 2]) / 2;
    double limit = settings.get(FACTOR) * median;
    return ChannelChoice.save(
        IntStream.range(0, noise.length).filter(c -> noise[c] <= limit).toArray(), noise);
  }

  @Override
  public WindowStep load(Settings settings, WindowShape input, State fitted) {
    return ChannelChoice.load(input, fitted);
  }

  @Override
  public List<Figure> figures(Settings settings, WindowShape input, State fitted) {
    return List.of(
        ChannelChoice.figure("Noise of each channel", "standard deviation", input, fitted));
  }
}
