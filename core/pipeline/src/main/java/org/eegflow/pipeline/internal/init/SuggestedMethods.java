package org.eegflow.pipeline.internal.init;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegflow.methods.internal.channels.ChannelNames;

/**
 * The methods that usually score best on each kind of signal, sized to the channels and the rate.
 */
final class SuggestedMethods {
  /** A covariance matrix of more rows has more entries than a study has windows. */
  private static final int MOST_ROWS = 32;

  private static final int MOST_SAMPLES = 1200;
  private static final double WAVEFORM_RATE = 50;
  private static final Pattern SENSORIMOTOR = Pattern.compile("(FC|C|CP)[1-6z]");
  private static final Pattern TEN_TWENTY =
      Pattern.compile("Fp[12]|[FP][3478z]|C[34z]|T[3-8]|O[12z]|(FC|CP)[1256]|PO[78]");
  private static final String ON_TANGENT = "type: logistic-regression, standardize: false";

  /** Blinks would outweigh a response of a few microvolts. */
  private static final String CLIP = "prepare: [{type: clip}], ";

  private final PipelineWriter writer;
  private final StudyDesign design;
  private final List<String> channels;
  private final double rate;
  private final List<String> firstFilters;
  private final boolean acrossSubjects;

  SuggestedMethods(
      PipelineWriter writer,
      StudyDesign design,
      List<String> channels,
      double rate,
      List<String> firstFilters,
      boolean acrossSubjects) {
    this.writer = writer;
    this.design = design;
    this.channels = channels;
    this.rate = rate;
    this.firstFilters = firstFilters;
    this.acrossSubjects = acrossSubjects;
  }

  void add(StudyDesign.Effect effect, StudyDesign.WindowChoice cut) {
    switch (effect) {
      case EARLY_RESPONSE -> response("early", cut, "the first half second");
      case RESPONSE -> response("response", cut, "the evoked response");
      case RHYTHMS -> {
        if (channels.size() > 2) {
          rhythms(cut);
        } else {
          descriptors(cut);
        }
      }
      case STATE -> {
        if (channels.size() > 2) {
          state(cut);
        } else {
          descriptors(cut);
        }
      }
    }
  }

  private void response(String name, StudyDesign.WindowChoice cut, String what) {
    // A band-pass has no time to settle in a lone trial, so its first samples serve as a baseline.
    List<String> filters = cut.whole() ? List.of(highPass(cut)) : List.of(bandPass(1, 30));
    String windows = windows(name, channels, filters, cut);
    double samples = cut.seconds() * rate;
    int decimate =
        (int)
            Math.max(
                1,
                Math.min(
                    samples / 2,
                    Math.max(
                        Math.rint(rate / WAVEFORM_RATE),
                        Math.ceil(samples * channels.size() / MOST_SAMPLES))));
    String baseline = cut.whole() && cut.seconds() > 0.2 ? ", baseline: 50ms" : "";
    String waveform =
        writer.features(
            name + "-waveform", windows, CLIP + "type: samples, decimate: " + decimate + baseline);
    candidate(waveform, "lda", "type: lda", "The shape of " + what + ", by shrinkage LDA.");
    int classes = design.classes().size();
    String kind =
        channels.size() * (classes + 1) <= MOST_ROWS / 2
            ? "erp"
            : "xdawn, filters: " + Math.max(1, Math.min(4, MOST_ROWS / 4 / classes));
    candidate(
        writer.features(name + "-tangent", windows, CLIP + "type: tangent-space, kind: " + kind),
        "lr",
        "type: logistic-regression",
        "How " + what + " covaries with each class's average one.");
  }

  private void rhythms(StudyDesign.WindowChoice cut) {
    List<String> motor = matching(SENSORIMOTOR);
    List<String> broad = atMost(MOST_ROWS);
    String windows = windows("rhythms", broad, List.of(bandPass(8, 32)), cut);
    candidate(
        writer.features("tangent", windows, "type: tangent-space"),
        "lr",
        ON_TANGENT,
        "The covariance between channels in the mu and beta bands.");
    candidate(
        writer.features("csp", windows, "type: csp"),
        "lda",
        "type: lda",
        "Common spatial patterns of the same bands.");
    boolean focused = motor.size() >= 6 && motor.size() < 0.7 * channels.size();
    if (focused) {
      windows = windows("motor", motor, List.of(bandPass(8, 32)), cut);
      candidate(
          writer.features("motor-tangent", windows, "type: tangent-space"),
          "lr",
          ON_TANGENT,
          "Over the motor cortex only, which needs fewer trials.");
    }
    if (acrossSubjects && !cut.whole()) {
      candidate(
          writer.features(
              "recentered", windows, "prepare: [{type: recenter}], type: tangent-space"),
          "lr",
          ON_TANGENT,
          "Relative to each recording's own average so far, for people who were not trained on.");
    }
    if (channels.size() <= MOST_ROWS / 4) {
      candidate(
          writer.features(
              "delayed",
              windows,
              "type: tangent-space, delays: 3, lag: " + Math.max(1, Math.round(rate / 64))),
          "lr",
          ON_TANGENT,
          "With delayed copies of the few channels, so that the covariance sees the spectrum too.");
    }
    bank(focused ? motor : atMost(2 * MOST_ROWS / 3), cut, 8, 13, 20, 32);
  }

  private void state(StudyDesign.WindowChoice cut) {
    String raw = windows("signal", channels, List.of(highPass(cut)), cut);
    String spectrum = writer.joined("spectrum", raw, powers(cut, 1, 4, 8, 13, 30, 45));
    candidate(
        spectrum,
        "lda",
        "type: lda",
        "Each channel's power in the clinical bands, by shrinkage LDA.");
    candidate(
        spectrum,
        "trees",
        "type: extra-trees, trees: 100",
        "The same powers, where classes differ in more than a straight line.");
    String windows =
        windows("broadband", atMost(MOST_ROWS), List.of(bandPass(cut.whole() ? 4 : 1, 40)), cut);
    candidate(
        writer.features("tangent", windows, "type: tangent-space"),
        "lr",
        ON_TANGENT,
        "The covariance between channels.");
    if (!cut.whole()) {
      bank(atMost(2 * MOST_ROWS / 3), cut, 4, 8, 13, 30);
    }
  }

  private void bank(List<String> chosen, StudyDesign.WindowChoice cut, double... edges) {
    String windows =
        windows(
            "bands", chosen, List.of("{type: filter-bank, bands: " + bands(cut, edges) + "}"), cut);
    candidate(
        writer.features("band-tangent", windows, "type: tangent-space"),
        "lr",
        ON_TANGENT,
        "A covariance for each band.");
  }

  /** One or two channels have no spatial pattern, so each is described in many ways. */
  private void descriptors(StudyDesign.WindowChoice cut) {
    List<String> parts = new ArrayList<>(powers(cut, 0.5, 4, 8, 13, 20, 30, 45, 60));
    parts.addAll(
        List.of(
            "type: hjorth, log: true",
            "type: line-length, log: true",
            "type: moments",
            "type: permutation-entropy",
            "type: ar"));
    String features =
        writer.joined(
            "descriptors", windows("signal", channels, List.of(highPass(cut)), cut), parts);
    candidate(
        features,
        "lr",
        "type: logistic-regression",
        "Spectrum, shape and complexity, by a linear classifier.");
    candidate(
        features,
        "svm",
        "type: svm, c: [1, 10]",
        "The same by a kernel method; the list is tuned.");
    candidate(features, "trees", "type: extra-trees, trees: 100", "The same by trees.");
  }

  private List<String> powers(StudyDesign.WindowChoice cut, double... edges) {
    String power = "type: band-power, bands: " + bands(cut, edges) + ", log: true";
    return List.of(power, power + ", relative: true");
  }

  /** Neighbouring bands, as far as the rate and the window's length resolve them. */
  private String bands(StudyDesign.WindowChoice cut, double... edges) {
    List<String> bands = new ArrayList<>();
    double low = edges[0];
    for (int i = 1; i < edges.length; i++) {
      double high = Math.min(edges[i], highest());
      if ((high - low) * cut.seconds() > 1.2) {
        bands.add(PipelineWriter.number(low) + "-" + PipelineWriter.number(high));
        low = high;
      }
    }
    return bands.toString();
  }

  /**
   * Removes the electrodes' offset and drift, which differ by recording and so could be learnt in
   * place of its label. In a lone trial a low order settles sooner.
   */
  private static String highPass(StudyDesign.WindowChoice cut) {
    return "{type: butterworth, low: 0.5" + (cut.whole() ? ", order: 2}" : "}");
  }

  private String bandPass(double low, double high) {
    return "{type: butterworth, low: "
        + PipelineWriter.number(low)
        + ", high: "
        + PipelineWriter.number(Math.min(high, highest()))
        + "}";
  }

  private double highest() {
    return Math.floor(0.45 * rate);
  }

  private List<String> matching(Pattern electrodes) {
    return channels.stream()
        .filter(
            name ->
                ChannelNames.position(name)
                    .filter(place -> electrodes.matcher(place.name()).matches())
                    .isPresent())
        .toList();
  }

  /** Standard electrodes where the names allow, evenly spread over the list. */
  private List<String> atMost(int count) {
    if (channels.size() <= count) {
      return channels;
    }
    List<String> known = matching(TEN_TWENTY);
    List<String> pool = 2 * known.size() >= count ? known : channels;
    int kept = Math.min(count, pool.size());
    return IntStream.range(0, kept).mapToObj(i -> pool.get(i * pool.size() / kept)).toList();
  }

  private String windows(
      String name, List<String> chosen, List<String> filters, StudyDesign.WindowChoice cut) {
    return writer.windows(
        name, chosen, Stream.concat(firstFilters.stream(), filters.stream()).toList(), cut);
  }

  private void candidate(String features, String ending, String settings, String why) {
    writer.candidate(
        features, ending, settings + (design.isUneven() ? ", balance: true" : ""), why);
  }
}
