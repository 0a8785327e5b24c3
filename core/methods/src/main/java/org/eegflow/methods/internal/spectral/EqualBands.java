package org.eegflow.methods.internal.spectral;

import java.util.List;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.internal.features.WindowLengths;

/** The three settings that cut a range of frequencies into equal bands. */
record EqualBands(Setting<Double> low, Setting<Double> high, Setting<Integer> count) {
  static EqualBands withDefaults(String low, String high, String count) {
    return new EqualBands(
        Setting.number(
                "low", "The lower edge of the first band, in Hz.", 0, Double.POSITIVE_INFINITY)
            .orElse(low),
        Setting.positive("high", "The upper edge of the last band, in Hz.").orElse(high),
        Setting.integer("bands", "How many equal bands lie between the edges.", 1, 1000)
            .orElse(count));
  }

  List<Band> read(Settings settings) {
    Band range = new Band(settings.get(low), settings.get(high));
    if (range.low() >= range.high()) {
      throw new MethodException(
          "'low' ("
              + WindowLengths.spell(range.low())
              + ") must be under 'high' ("
              + WindowLengths.spell(range.high())
              + ")",
          settings.toValue().line());
    }
    return range.split(settings.get(count));
  }
}
