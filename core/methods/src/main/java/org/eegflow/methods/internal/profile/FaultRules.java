package org.eegflow.methods.internal.profile;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.eegflow.methods.internal.profile.Causes.Kind;

/**
 * Names the faults that explain one {@link Deviation}. A value must lie a margin outside the
 * training range, since the next subject may lie outside it too. Comparisons with NaN are false, so
 * what is unknown is never a fault.
 */
final class FaultRules {
  // Margins and limits in dB.
  private static final double SCALE_MARGIN = 9;
  private static final double RISE_MARGIN = 24;
  private static final double WEAK_MARGIN = 12;
  private static final double NOISY_MARGIN = 20;
  private static final double OFFSET_MARGIN = 15;
  private static final double BAND_MARGIN = 10;
  private static final double NEW_HUM_MARGIN = 4;
  private static final double KNOWN_HUM_MARGIN = 15;
  private static final double NOTCH_MARGIN = 2;
  private static final double DEEPER_NOTCH_MARGIN = 4;
  private static final double HUM = 6;
  private static final double NOTCH = -4;

  // Of correlations.
  private static final double CORRELATION_MARGIN = 0.3;
  private static final double PATTERN_MARGIN = 0.4;

  /** Where the training windows agree less than this, there is no pattern to depart from. */
  private static final double STEADY_PATTERN = 0.2;

  private static final double SUM_IS_ZERO = -0.95;

  /** With fewer frames, a blink can decide a median. */
  private static final int SETTLED_FRAMES = 5;

  private static final int MOST_CHANNELS_NAMED = 8;

  private final SignalProfile profile;
  private final Deviation deviation;
  private final double widening;
  private final List<String> causes = new ArrayList<>();

  FaultRules(SignalProfile profile, Deviation deviation) {
    this.profile = profile;
    this.deviation = deviation;
    // Few subjects show less of the ordinary range than many.
    widening =
        (1 + 0.5 / profile.sources()) * (deviation.signal().frames() < SETTLED_FRAMES ? 1.5 : 1);
  }

  List<String> causes() {
    checkChannels();
    checkScale();
    checkMains(50, Indicator.LINE_50, Indicator.LINE_60);
    checkMains(60, Indicator.LINE_60, Indicator.LINE_50);
    if (!profile.removes(Removed.REFERENCE)) {
      checkReference();
    }
    if (!profile.removes(Removed.OFFSET) && side(Indicator.OFFSET, OFFSET_MARGIN) > 0) {
      add(
          Kind.OFFSET,
          "",
          "far larger than in training, so add a high-pass filter or check the amplifier's coupling");
    }
    // Each fault above bends the spectrum too, and says more.
    if (causes.isEmpty()) {
      checkSpectrum();
    }
    return causes;
  }

  private void checkChannels() {
    List<String> channels = deviation.signal().channels();
    for (int c = 0; c < channels.size(); c++) {
      int level = Indicator.COUNT + c;
      String which = "channel " + channels.get(c);
      boolean flat = deviation.signal().get(ChannelMeasure.FLAT, c) > 0.5;
      boolean wasFlat = profile.typical().get(ChannelMeasure.FLAT, c) > 0.5;
      if (flat && !wasFlat) {
        add(
            Kind.DEAD,
            which,
            "it is flat, so check its electrode and lead, or whether it is now the reference");
      } else if (wasFlat
          && deviation.signal().get(ChannelMeasure.FLAT, c) == 0
          && !profile.removes(Removed.REFERENCE)) {
        add(
            Kind.REFERENCE,
            which,
            "it was flat in training, as a reference is, and now has a signal");
      } else if (side(level, WEAK_MARGIN) < 0) {
        add(
            Kind.DEAD,
            which,
            "about "
                + times(deviation.value(level))
                + " times too weak beside the others, so check its electrode and lead");
      } else if (side(level, NOISY_MARGIN) > 0) {
        add(
            Kind.NOISY,
            which,
            "about "
                + times(deviation.value(level))
                + " times too strong beside the others, so check its contact");
      }
    }
    for (String channel : deviation.flatNewChannels()) {
      add(Kind.DEAD, "channel " + channel, "it is flat, so check its electrodes and leads");
    }
    int more = causes.size() - MOST_CHANNELS_NAMED;
    if (more > 0) {
      causes.subList(MOST_CHANNELS_NAMED, causes.size()).clear();
      add(Kind.DEAD, "or noisy channels", more + " more, so check the cap and its connector");
    }
  }

  private void checkScale() {
    int side = side(Indicator.SCALE, SCALE_MARGIN);
    // A signal that began at a familiar level and then rose is more likely a seizure than a new
    // unit.
    boolean rose =
        side > 0
            && value(Indicator.OPENING_SCALE) <= high(Indicator.SCALE) + SCALE_MARGIN * widening;
    if (rose ? side(Indicator.SCALE, RISE_MARGIN) > 0 : side != 0) {
      add(
          Kind.SCALE,
          "",
          "about "
              + times(value(Indicator.SCALE))
              + " times "
              + (side > 0 ? "larger" : "smaller")
              + " than in training, so check the unit and the gain");
    }
  }

  private void checkMains(int hertz, Indicator line, Indicator otherLine) {
    boolean fifty = hertz == 50;
    int other = fifty ? 60 : 50;
    boolean notched = profile.removes(fifty ? Removed.NOTCH_50 : Removed.NOTCH_60);
    boolean otherNotched = profile.removes(fifty ? Removed.NOTCH_60 : Removed.NOTCH_50);
    boolean known = notched || high(line) > HUM;
    boolean moved = !known && (otherNotched || high(otherLine) > HUM || high(otherLine) < NOTCH);
    boolean harmless = !moved && profile.removes(fifty ? Removed.HUM_50 : Removed.HUM_60);
    String which = "at " + hertz + " Hz";
    if (value(line) > HUM
        && !harmless
        && side(line, known ? KNOWN_HUM_MARGIN : NEW_HUM_MARGIN) > 0) {
      String training = otherNotched ? "the model removes " : "the training data had its mains at ";
      add(
          Kind.MAINS,
          which,
          moved
              ? "hum where " + training + other + " Hz, so train with a notch at " + hertz + " Hz"
              : "more hum than in training, so check the ground electrode or train with a notch");
    } else if (value(line) <= HUM && deviation.signal().frames() >= SETTLED_FRAMES) {
      checkNotch(which, line);
    }
  }

  /** A notch in the recording itself tells amplifiers and their settings apart. */
  private void checkNotch(String which, Indicator line) {
    String advice = ", so check the amplifier and its filters";
    if (high(line) < NOTCH && side(line, NOTCH_MARGIN) > 0) {
      add(Kind.MAINS, which, "less filtered out than in training" + advice);
    } else if (value(line) < NOTCH && side(line, DEEPER_NOTCH_MARGIN) < 0) {
      add(Kind.MAINS, which, "more filtered out than in training" + advice);
    }
  }

  private void checkReference() {
    String detail = null;
    double sum = value(Indicator.SUM_CORRELATION);
    int side = side(Indicator.CORRELATION, CORRELATION_MARGIN);
    if (sum < SUM_IS_ZERO && low(Indicator.SUM_CORRELATION) > SUM_IS_ZERO / 2) {
      detail = "the channels sum to zero, as under an average reference, and in training did not";
    } else if (sum > SUM_IS_ZERO / 2 && high(Indicator.SUM_CORRELATION) < SUM_IS_ZERO) {
      detail = "the training data had an average reference and this signal has not";
    } else if (side != 0) {
      detail =
          "the channels have far "
              + (side > 0 ? "more" : "less")
              + " in common than in training, so check the reference electrode and the montage";
    } else if (low(Indicator.PATTERN) > STEADY_PATTERN
        && value(Indicator.PATTERN) < 0
        && side(Indicator.PATTERN, PATTERN_MARGIN) < 0) {
      detail =
          "the channels go together differently than in training, so check the reference and the order of the leads";
    }
    if (detail != null) {
      add(Kind.REFERENCE, "", detail);
    }
  }

  private void checkSpectrum() {
    for (ChannelMeasure band : ChannelMeasure.BANDS) {
      Indicator indicator = Indicator.of(band);
      int side = side(indicator, BAND_MARGIN);
      if (side != 0) {
        add(
            Kind.SPECTRUM,
            "",
            band.low
                + "-"
                + band.high
                + " Hz is about "
                + times(value(indicator))
                + " times "
                + (side > 0 ? "stronger" : "weaker")
                + " than in training, so check the amplifier and its filters");
        return;
      }
    }
  }

  private int side(Indicator indicator, double margin) {
    return side(indicator.index(), margin);
  }

  /** 1 above the training range and its margin, -1 below, else 0. */
  private int side(int index, double margin) {
    if (deviation.value(index) > profile.high(index) + margin * widening) {
      return 1;
    }
    return deviation.value(index) < profile.low(index) - margin * widening ? -1 : 0;
  }

  private double value(Indicator indicator) {
    return deviation.value(indicator.index());
  }

  private double low(Indicator indicator) {
    return profile.low(indicator.index());
  }

  private double high(Indicator indicator) {
    return profile.high(indicator.index());
  }

  private void add(Kind kind, String which, String detail) {
    causes.add(Causes.of(kind, which, detail));
  }

  /**
   * A ratio of amplitudes. Subjects differ threefold, so a large one is given as a power of ten.
   */
  private static String times(double decibels) {
    double exponent = Math.abs(decibels) / 20;
    double ratio = Math.pow(10, exponent < 2 ? exponent : Math.rint(exponent));
    return String.format(Locale.ROOT, "%,.0f", BigDecimal.valueOf(ratio).round(new MathContext(1)));
  }
}
