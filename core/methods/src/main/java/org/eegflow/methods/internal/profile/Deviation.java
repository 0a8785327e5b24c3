package org.eegflow.methods.internal.profile;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How a signal differs from the typical training signal. Medians over the channels keep one bad
 * electrode from looking like a fault of the whole recording.
 */
final class Deviation {
  /** From a density in dB to the amplitude of the 26 Hz that a level covers. */
  private static final double LEVEL_BAND = 10 * Math.log10(26);

  private static final double MOST_CORRELATION = 0.9999;

  /**
   * In dB. Further down, what a filter has left is rounding noise, which differs from file to file.
   */
  private static final double NOTHING = -35;

  private static final double DEEPEST_NOTCH = -15;
  private static final int FEWEST_FOR_PATTERN = 8;

  private final SignalStatistics signal;
  private final int channels;
  private final List<String> flatNewChannels;

  /** Each {@link Indicator}, then each channel's change in level beyond that of the others. */
  private final double[] values;

  Deviation(SignalStatistics measured, SignalStatistics typical) {
    signal = measured.select(typical.channels());
    flatNewChannels =
        IntStream.range(0, measured.channels().size())
            .filter(c -> measured.get(ChannelMeasure.FLAT, c) > 0.5)
            .mapToObj(measured.channels()::get)
            .filter(name -> !typical.channels().contains(name))
            .toList();
    channels = typical.channels().size();
    values = new double[Indicator.COUNT + channels];
    IntToDoubleFunction gain = c -> signal.level(c) - typical.level(c);
    // Of two channels that disagree, the one that has changed less is taken to be sound.
    double scale =
        channels == 2 ? nearerZero(gain.applyAsDouble(0), gain.applyAsDouble(1)) : median(gain);
    set(Indicator.SCALE, scale);
    set(
        Indicator.OPENING_SCALE,
        median(c -> signal.get(ChannelMeasure.OPENING_LEVEL, c) - typical.level(c)));
    for (int c = 0; c < channels; c++) {
      values[Indicator.COUNT + c] = gain.applyAsDouble(c) - scale;
    }
    double offset = median(c -> Math.abs(signal.get(ChannelMeasure.OFFSET, c)));
    set(
        Indicator.OFFSET,
        20 * Math.log10(1 + offset / Math.pow(10, (median(signal::level) + LEVEL_BAND) / 20)));
    for (ChannelMeasure band : ChannelMeasure.BANDS) {
      set(Indicator.of(band), median(c -> shape(signal, band, c) - shape(typical, band, c)));
    }
    set(Indicator.LINE_50, line(ChannelMeasure.LINE_50));
    set(Indicator.LINE_60, line(ChannelMeasure.LINE_60));
    set(Indicator.SUM_CORRELATION, median(c -> signal.get(ChannelMeasure.SUM_CORRELATION, c)));
    set(Indicator.CORRELATION, median(c -> correlation(signal, c)));
    set(Indicator.PATTERN, similarity(typical));
  }

  private static double shape(SignalStatistics of, ChannelMeasure band, int channel) {
    return Math.max(NOTHING, of.get(band, channel) - of.level(channel));
  }

  private double line(ChannelMeasure line) {
    return Math.max(DEEPEST_NOTCH, median(c -> signal.get(line, c)));
  }

  /** Pearson's correlation, over the channels, between their correlations now and in training. */
  private double similarity(SignalStatistics typical) {
    int[] known =
        IntStream.range(0, channels)
            .filter(c -> !Double.isNaN(correlation(signal, c) + correlation(typical, c)))
            .toArray();
    if (known.length < FEWEST_FOR_PATTERN) {
      return Double.NaN;
    }
    double[] now = centred(signal, known);
    double[] then = centred(typical, known);
    return FrameMeasures.dot(now, then)
        / Math.sqrt(FrameMeasures.dot(now, now) * FrameMeasures.dot(then, then));
  }

  private static double[] centred(SignalStatistics of, int[] among) {
    double[] correlations = Arrays.stream(among).mapToDouble(c -> correlation(of, c)).toArray();
    double mean = Arrays.stream(correlations).sum() / among.length;
    return Arrays.stream(correlations).map(each -> each - mean).toArray();
  }

  private static double nearerZero(double a, double b) {
    return Double.isNaN(b) || Math.abs(a) < Math.abs(b) ? a : b;
  }

  private static double correlation(SignalStatistics of, int channel) {
    double r =
        Math.max(
            -MOST_CORRELATION,
            Math.min(MOST_CORRELATION, of.get(ChannelMeasure.CORRELATION, channel)));
    return Math.log((1 + r) / (1 - r)) / 2;
  }

  private double median(IntToDoubleFunction ofChannel) {
    return Quantiles.median(channels, ofChannel);
  }

  private void set(Indicator indicator, double value) {
    values[indicator.index()] = value;
  }

  /** The signal, with the profile's channels. */
  SignalStatistics signal() {
    return signal;
  }

  /** The flat channels that training did not have, such as the pairs of a bipolar file. */
  List<String> flatNewChannels() {
    return flatNewChannels;
  }

  /** NaN where it is unknown. */
  double value(int index) {
    return values[index];
  }
}
