package org.eegflow.methods.internal.channels;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** Rules of thumb for a bad electrode. They change no prediction. */
public final class ChannelQuality {
  private static final int FEWEST_SAMPLES = 16;
  private static final double FLAT_SHARE_OF_USUAL = 0.02;
  private static final double CLIPPED_SHARE = 0.1;
  private static final double NOISY_TIMES_USUAL = 4;
  private static final double NOISY_HERTZ = 35;
  private static final double NOISY_MICROVOLTS = 20;

  /** Clipping needs a range of this many quantisation steps; coarse samples also repeat. */
  private static final double CLIPPED_LEAST_STEPS = 32;

  /** What is wrong with a channel. */
  public enum Fault {
    FLAT,
    CLIPPED,
    NOISY
  }

  /**
   * One channel in one epoch.
   *
   * @param roughness the root mean square of the steps from sample to sample
   * @param finestStep the smallest of those steps above zero
   * @param railShare the share of samples that repeat the highest or the lowest value
   */
  private record Measures(
      double range, double deviation, double roughness, double finestStep, double railShare) {}

  private ChannelQuality() {}

  /** The faults in {@code [channel][sample]}, by channel index. NaN is a missing sample. */
  public static Map<Integer, Fault> judge(List<String> names, float[][] epoch, double rate) {
    // These rules would call a normal ECG noisy and an idle trigger flat.
    List<String> eeg = EegNames.of(names);
    Map<Integer, Measures> measured = new TreeMap<>();
    for (int channel = 0; channel < epoch.length; channel++) {
      float[] present = finite(epoch[channel]);
      if (present.length >= FEWEST_SAMPLES && eeg.contains(names.get(channel))) {
        measured.put(channel, measure(present));
      }
    }
    double usualRange = usual(measured.values(), Measures::range);
    double usualRoughness = usual(measured.values(), Measures::roughness);
    Map<Integer, Fault> faults = new TreeMap<>();
    measured.forEach(
        (channel, its) -> {
          if (its.range() == 0 || its.range() < FLAT_SHARE_OF_USUAL * usualRange) {
            faults.put(channel, Fault.FLAT);
          } else if (its.railShare() >= CLIPPED_SHARE
              && its.range() > CLIPPED_LEAST_STEPS * its.finestStep()) {
            faults.put(channel, Fault.CLIPPED);
          } else if (its.roughness() > NOISY_TIMES_USUAL * usualRoughness
              || isFastAndLarge(its, rate)) {
            faults.put(channel, Fault.NOISY);
          }
        });
    return faults;
  }

  /** Catches mains hum and muscle where every channel has them, or there is only one channel. */
  private static boolean isFastAndLarge(Measures its, double rate) {
    // A sine of f Hz has steps of 2 sin(pi f / rate) times its deviation.
    double hertz = Math.asin(Math.min(1, its.roughness() / its.deviation() / 2)) * rate / Math.PI;
    return hertz > NOISY_HERTZ && its.deviation() > NOISY_MICROVOLTS;
  }

  /** The median over the channels that vary; NaN, which fails every test, if too few do. */
  private static double usual(Collection<Measures> channels, ToDoubleFunction<Measures> measure) {
    double[] sorted = channels.stream().mapToDouble(measure).filter(v -> v > 0).sorted().toArray();
    return sorted.length < 3 ? Double.NaN : sorted[sorted.length / 2];
  }

  private static float[] finite(float[] row) {
    float[] present = new float[row.length];
    int count = 0;
    for (float value : row) {
      if (Float.isFinite(value)) {
        present[count++] = value;
      }
    }
    return count == row.length ? present : Arrays.copyOf(present, count);
  }

  private static Measures measure(float[] samples) {
    double sum = 0;
    double lowest = samples[0];
    double highest = samples[0];
    for (float value : samples) {
      sum += value;
      lowest = Math.min(lowest, value);
      highest = Math.max(highest, value);
    }
    double mean = sum / samples.length;
    double squares = (samples[0] - mean) * (samples[0] - mean);
    double stepSquares = 0;
    double finestStep = Double.POSITIVE_INFINITY;
    int onRail = 0;
    for (int i = 1; i < samples.length; i++) {
      squares += (samples[i] - mean) * (samples[i] - mean);
      double step = Math.abs((double) samples[i] - samples[i - 1]);
      stepSquares += step * step;
      if (step > 0) {
        finestStep = Math.min(finestStep, step);
      } else if (samples[i] == highest || samples[i] == lowest) {
        onRail++;
      }
    }
    return new Measures(
        highest - lowest,
        Math.sqrt(squares / samples.length),
        Math.sqrt(stepSquares / (samples.length - 1)),
        finestStep,
        (double) onRail / samples.length);
  }
}
