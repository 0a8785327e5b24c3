package org.eegflow.methods.internal.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.FeatureLayout.Feature;
import org.eegflow.methods.Figure;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.features.SettingChecks;
import org.eegflow.methods.internal.features.SimpleExtractor;
import org.eegflow.methods.internal.features.WindowLengths;
import org.eegflow.methods.internal.linear.Matrices;

/**
 * A trial as a picture of {@link BandPowerEstimator} over time, {@code [frame][channel][band]}. A
 * pixel's time is the middle of its frame.
 *
 * <p>Amorim, Mirkin and Gan, "A method for classifying mental tasks in the space of EEG
 * transforms". {@code first-frame} and {@code frames} give the shorter windows of its section 6.
 */
public final class PsdImage implements ExtractorMethod {
  private static final EqualBands BANDS = EqualBands.withDefaults("8", "45", "16");
  private static final Setting<Double> FRAME =
      Setting.duration("frame", "The length of a frame.").orElse("1s");
  private static final Setting<Double> STEP =
      Setting.duration("step", "The time from one frame to the next.").orElse("0.1s");
  private static final Setting<Integer> FIRST =
      Setting.integer("first-frame", "The first frame to use, counted from 0.", 0, 1_000_000)
          .orElse("0");
  private static final Setting<Integer> FRAMES =
      Setting.integer("frames", "How many frames to use; by default all that fit.", 1, 1_000_000)
          .optional();

  @Override
  public String name() {
    return "psd-image";
  }

  @Override
  public String summary() {
    return "Band power in short frames: a picture of the window over time, channel and frequency.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(
        BANDS.low(), BANDS.high(), BANDS.count(), FRAME, STEP, PowerScale.LOG, FIRST, FRAMES);
  }

  @Override
  public Extractor load(Settings settings, WindowShape input, State fitted) {
    int length = Math.max(1, input.toSamples(settings.get(FRAME)));
    int[] starts = starts(settings, input, length);
    List<Band> bands = BANDS.read(settings);
    BandPowerEstimator powers =
        new BandPowerEstimator("a frame of " + name(), bands, input.rate(), length);
    PowerScale scale = scale(settings);
    List<String> bandNames = bands.stream().map(Band::name).toList();
    List<Feature> features = new ArrayList<>();
    for (int frame = 0; frame < starts.length; frame++) {
      double time = (starts[frame] + length / 2.0) / input.rate();
      String frameName = "_frame" + (settings.get(FIRST) + frame) + "_";
      for (String channel : input.channels()) {
        for (int band = 0; band < bands.size(); band++) {
          features.add(
              new Feature(
                  channel + frameName + bandNames.get(band) + "Hz",
                  channel,
                  time,
                  bands.get(band).middle()));
        }
      }
    }
    return new SimpleExtractor(
        new FeatureLayout(FeatureLayout.Form.VALUES, features),
        window -> {
          WindowLengths.require(
              name(), input.rate(), window[0].length, starts[starts.length - 1] + length);
          List<float[]> pixels = new ArrayList<>();
          for (int start : starts) {
            for (float[] channel : window) {
              pixels.add(
                  Matrices.toFloats(
                      scale.apply(powers.of(Arrays.copyOfRange(channel, start, start + length)))));
            }
          }
          return Series.concatenate(pixels);
        });
  }

  /** The first sample of each frame in use. */
  private int[] starts(Settings settings, WindowShape input, int length) {
    int step = input.toSamples(settings.get(STEP));
    if (step == 0) {
      throw new MethodException(
          "'step' is shorter than a sample at " + WindowLengths.spell(input.rate()) + " Hz",
          SettingChecks.line(settings, STEP));
    }
    int first = settings.get(FIRST);
    int frames =
        settings
            .find(FRAMES)
            .orElseGet(
                () ->
                    Math.max(1, (WindowLengths.fixed(name(), input) - length) / step + 1 - first));
    long needed = (long) (first + frames - 1) * step + length;
    WindowLengths.require(name(), input, (int) Math.min(needed, Integer.MAX_VALUE));
    return IntStream.range(first, first + frames).map(frame -> frame * step).toArray();
  }

  private static PowerScale scale(Settings settings) {
    return new PowerScale(false, settings.get(PowerScale.LOG));
  }

  @Override
  public List<Figure> figures(
      Settings settings, FeatureLayout layout, TrainingSet<float[]> features) {
    return scale(settings).spectra(layout, features);
  }
}
