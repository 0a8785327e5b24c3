package com.example.eeg;

import java.util.List;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.WindowShape;

/** How often each channel crosses its mean: twice the frequency of a rhythm that dominates it. */
public final class ZeroCrossings implements ExtractorMethod {
  private static final Setting<Double> MARGIN =
      Setting.number("margin", "A crossing counts once it is this many µV past the mean.", 0, 1000)
          .orElse("0");

  @Override
  public String name() {
    return "zero-crossings";
  }

  @Override
  public String summary() {
    return "Crossings of the mean per second, for each channel.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(MARGIN);
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    List<FeatureLayout.Feature> features =
        input.channels().stream()
            .map(channel -> new FeatureLayout.Feature(channel + "_crossings", channel))
            .toList();
    return new Counter(
        new FeatureLayout(FeatureLayout.Form.VALUES, features), settings.get(MARGIN), input.rate());
  }

  private record Counter(FeatureLayout layout, double margin, double rate) implements Extractor {
    @Override
    public float[] extract(float[][] window) {
      float[] perSecond = new float[window.length];
      for (int channel = 0; channel < window.length; channel++) {
        perSecond[channel] = (float) (crossings(window[channel]) * rate / window[channel].length);
      }
      return perSecond;
    }

    private int crossings(float[] samples) {
      double sum = 0;
      for (float sample : samples) {
        sum += sample;
      }
      double mean = sum / samples.length;
      int crossings = 0;
      double side = 0;
      for (float sample : samples) {
        if (Math.abs(sample - mean) > margin) {
          double now = Math.signum(sample - mean);
          crossings += now == -side ? 1 : 0;
          side = now;
        }
      }
      return crossings;
    }
  }
}
