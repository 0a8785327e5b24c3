package org.eegflow.methods.internal.spectral;

import java.util.List;
import java.util.Locale;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.Figure;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.features.ClassMeans;
import org.eegflow.methods.internal.features.PerChannelExtractor;
import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.features.WindowLengths;

/**
 * How band powers are given: as they are or as fractions of their sum, and with or without
 * logarithm.
 */
record PowerScale(boolean relative, boolean log) {
  static final Setting<Boolean> RELATIVE =
      Setting.flag("relative", "Divide by the channel's sum over all the bands.").orElse("false");
  static final Setting<Boolean> LOG = Setting.flag("log", "Give the logarithm.").orElse("false");

  static PowerScale of(Settings settings) {
    return new PowerScale(settings.get(RELATIVE), settings.get(LOG));
  }

  /** Changes the powers in place. A flat channel has equal shares. */
  double[] apply(double[] powers) {
    if (relative) {
      double total = 0;
      for (double power : powers) {
        total += power + Series.FLOOR;
      }
      for (int i = 0; i < powers.length; i++) {
        powers[i] = (powers[i] + Series.FLOOR) / total;
      }
    }
    if (log) {
      for (int i = 0; i < powers.length; i++) {
        powers[i] = relative ? Math.log(powers[i]) : Series.log(powers[i]);
      }
    }
    return powers;
  }

  /** A value for each channel and band; {@code powers} gives one channel's. */
  Extractor extractor(
      String method,
      WindowShape input,
      int shortest,
      List<Band> bands,
      PerChannelExtractor.ChannelFunction powers) {
    List<PerChannelExtractor.Column> columns =
        bands.stream()
            .map(band -> new PerChannelExtractor.Column(band.name() + "Hz", band.middle()))
            .toList();
    FeatureLayout.Form form =
        relative && !log ? FeatureLayout.Form.DISTRIBUTION : FeatureLayout.Form.VALUES;
    return new PerChannelExtractor(
        method, input, shortest, form, columns, samples -> apply(powers.of(samples)));
  }

  List<Figure> spectra(FeatureLayout layout, TrainingSet<float[]> features) {
    String plain = relative ? "Share of power" : "Power";
    String axis = log ? "Logarithm of " + plain.toLowerCase(Locale.ROOT) : plain;
    return List.of(
        new ClassMeans(layout, features)
            .figure(
                Figure.Kind.LINES,
                "Class spectra",
                "Frequency (Hz)",
                axis,
                feature -> WindowLengths.spell(feature.frequency())));
  }
}
