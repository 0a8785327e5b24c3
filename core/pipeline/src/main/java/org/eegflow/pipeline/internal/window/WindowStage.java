package org.eegflow.pipeline.internal.window;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eegflow.methods.Configured;
import org.eegflow.methods.Filter;
import org.eegflow.methods.FilterMethod;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Setting;
import org.eegflow.methods.Settings;
import org.eegflow.methods.SignalShape;
import org.eegflow.methods.State;
import org.eegflow.methods.Value;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.cut.CutMethod;
import org.eegflow.methods.internal.cut.Cutter;
import org.eegflow.methods.internal.cut.RejectMethod;
import org.eegflow.methods.internal.features.SettingChecks;
import org.eegflow.methods.internal.features.WindowLengths;
import org.eegflow.methods.internal.filter.FilterChain;
import org.eegflow.methods.internal.profile.Removed;
import org.eegflow.methods.internal.profile.SignalMeter;
import org.eegflow.pipeline.internal.PipelineException;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.Recording;
import org.jspecify.annotations.Nullable;

/** Picks channels, filters and cuts. It learns nothing, so evaluation cuts each recording once. */
public final class WindowStage {
  public static final Setting<Integer> MIN_CHANNELS =
      Setting.integer(
              "min-channels",
              "Goes on without channels that are absent, flat or missing while this many remain. Needs pooled features.",
              1,
              10_000)
          .optional();
  private static final Setting<List<Configured<FilterMethod>>> PREPROCESS =
      Setting.method(
              "preprocess", "Filters for the continuous signal, in order.", FilterMethod.class)
          .list()
          .orElse();
  private static final Setting<Configured<CutMethod>> CUT =
      Setting.method("cut", "Where windows lie.", CutMethod.class);
  private static final Setting<Configured<RejectMethod>> REJECT =
      Setting.method("reject", "Which windows are artifacts.", RejectMethod.class).optional();

  private static final Setting<Double> BRIDGE =
      Setting.duration(
              "bridge", "Fills dropouts up to this long, at most 2s, and marks their windows.")
          .optional();

  private static final double LONGEST_BRIDGE_SECONDS = 2;
  private static final int LONGEST_BRIDGE_SAMPLES = 1 << 16;

  /** The keys of an entry under {@code windows}. */
  public static final List<Setting<?>> SETTINGS =
      List.of(
          StageChannels.CHANNELS,
          StageChannels.EXCLUDE,
          StageChannels.MONTAGE,
          MIN_CHANNELS,
          ChannelSubstitutes.ALIASES,
          ChannelSubstitutes.FALLBACKS,
          PREPROCESS,
          CUT,
          REJECT,
          BRIDGE);

  /** Clocks and rounded headers differ by this much and still mean the same rate. */
  private static final double RATE_TOLERANCE = 1e-3;

  /** A source slower than this share of the model's rate holds no EEG, and fills the memory. */
  private static final int MOST_UPSAMPLING = 32;

  private final SignalShape input;
  private final ChannelSubstitutes substitutes;
  private final List<Configured<FilterMethod>> filters;
  private final Configured<CutMethod> cut;
  private final RejectMethod.@Nullable Screen screen;
  private final SignalShape filtered;
  private final int length;
  private final double latency;
  private final double bridge;
  private final boolean bipolar;

  /** Null if every channel is needed, and one that is flat is read like any other. */
  private final @Nullable Integer minChannels;

  /** False in models of the first release, which have no profile to compare the signal with. */
  private final boolean measures;

  private WindowStage(Settings settings, SignalShape input, boolean measures) {
    this.measures = measures;
    this.input = input;
    bipolar = settings.find(StageChannels.MONTAGE).isPresent();
    substitutes =
        new ChannelSubstitutes(
            settings, bipolar ? MontagePairs.electrodes(input.channels()) : input.channels());
    filters = settings.get(PREPROCESS);
    cut = settings.get(CUT);
    bridge = settings.find(BRIDGE).orElse(0.0);
    if (bridge > LONGEST_BRIDGE_SECONDS) {
      throw new MethodException(
          "'bridge' fills short dropouts only; it can be at most 2s", settings.toValue().line());
    }
    screen =
        settings.find(REJECT).map(reject -> reject.method().load(reject.settings())).orElse(null);
    Filter chain = new FilterChain(filters, input);
    filtered = chain.output();
    latency = chain.latency();
    length = cut.method().open(cut.settings(), filtered, null).length();
    minChannels = settings.find(MIN_CHANNELS).orElse(null);
    if (minChannels != null) {
      checkMinChannels(minChannels, SettingChecks.line(settings, MIN_CHANNELS));
    }
  }

  private void checkMinChannels(int fewest, int line) {
    if (fewest > input.channels().size()) {
      throw new MethodException(
          "'min-channels' is %d, but the first recording gives only %s"
              .formatted(fewest, String.join(", ", input.channels())),
          line);
    }
    if (!filtered.channels().equals(input.channels())
        || Removed.by(filters).contains(Removed.REFERENCE)) {
      throw new MethodException(
          "'min-channels' cannot go with a filter that mixes or multiplies the channels", line);
    }
  }

  /**
   * Fixes the channels and the input rate from a dataset's first recording; gives the definition.
   */
  public static State define(Settings settings, DatasetEntry first) {
    if (settings.candidates().size() > 1) {
      throw new MethodException(
          "settings under 'windows' are not tuned; give one value, or a stage for each",
          settings.toValue().line());
    }
    List<Channel> recorded;
    try (Recording recording = first.open()) {
      recorded = BlockReader.requireSamples(first, recording);
    }
    SignalShape input =
        new SignalShape(
            StageChannels.choose(settings, recorded, first), EegChannels.rate(recorded));
    State definition =
        State.builder()
            .put(
                "settings",
                settings
                    .toValue()
                    .without(StageChannels.CHANNELS.name(), StageChannels.EXCLUDE.name())
                    .toState())
            .putTexts("channels", input.channels())
            .put("rate", input.rate())
            .put("measures", 1)
            .build();
    // Built here too, while the settings still know their lines.
    new WindowStage(settings, input, true)
        .check(new Source(first.name(), null, null, StageChannels.names(recorded), input.rate()));
    return definition;
  }

  public static WindowStage load(State definition) {
    if (!(Value.fromState(definition.state("settings")) instanceof Value.Fields fields)) {
      throw new MethodException("the stored window stage is damaged");
    }
    return new WindowStage(
        Settings.parse(SETTINGS, fields),
        new SignalShape(definition.texts("channels"), definition.number("rate")),
        definition.has("measures"));
  }

  /** The channels that it reads, and the rate that it was defined at. */
  public SignalShape input() {
    return input;
  }

  /** The shape of its windows; {@code samples} is 0 for whole recordings. */
  public WindowShape shape() {
    return new WindowShape(filtered.channels(), filtered.rate(), length);
  }

  /** What its filters keep from the classifiers. */
  public Set<Removed> removed() {
    Set<Removed> removed = Removed.by(filters);
    if (bipolar) {
      removed.add(Removed.REFERENCE);
    }
    return removed;
  }

  public Configured<CutMethod> cut() {
    return cut;
  }

  /** Seconds by which its filters hold each window back. */
  public double latency() {
    return latency;
  }

  /** The indexes of the source's channels that it reads; throws if it cannot take the source. */
  public int[] check(Source source) {
    return map(source).indexes();
  }

  private ChannelMap map(Source source) {
    try {
      int fewest = minChannels == null ? input.channels().size() : minChannels;
      ChannelMap map =
          bipolar
              ? ChannelMap.ofPairs(input.channels(), substitutes.rename(source.channels()), fewest)
              : ChannelMap.of(
                  input.channels(),
                  substitutes.match(source.channels()).names(),
                  source.channels(),
                  fewest);
      if (!(source.rate() > 0 && Double.isFinite(source.rate()))) {
        throw new MethodException("the sampling rate must be above 0, not " + source.rate());
      }
      if (resamples()) {
        if (source.rate() * MOST_UPSAMPLING < Math.min(input.rate(), filtered.rate())) {
          throw new MethodException(
              String.format(
                  "the sampling rate is %s Hz and the model takes %s Hz or more",
                  source.rate(),
                  WindowLengths.spell(Math.min(input.rate(), filtered.rate()) / MOST_UPSAMPLING)));
        }
        openFilter(source);
      } else if (Math.abs(source.rate() / input.rate() - 1) > RATE_TOLERANCE) {
        throw new MethodException(
            String.format(
                "the sampling rate is %s Hz and the model takes %2$s Hz; to take any rate, train with {type: resample, rate: %2$s} in 'preprocess'",
                WindowLengths.spell(source.rate()), WindowLengths.spell(input.rate())));
      }
      return map;
    } catch (MethodException problem) {
      throw new PipelineException(source.recording() + ": " + problem.getMessage(), problem);
    }
  }

  /** Warns of the fallbacks and the absent channels of a source that passes {@link #check}. */
  public List<String> fallbackWarnings(Source source) {
    List<String> warnings = new ArrayList<>(substitutes.match(source.channels()).warnings());
    List<String> absent = map(source).absent();
    if (!absent.isEmpty()) {
      warnings.add("the model goes on without what it lacks: " + String.join(", ", absent));
    }
    return warnings.stream().map(warning -> source.recording() + ": " + warning).toList();
  }

  /** Starts a recording, or goes on from {@link WindowRun#save}. */
  public WindowRun open(Source source, @Nullable State saved) {
    ChannelMap map = map(source);
    double rate =
        resamples() || source.rate() == input.rate()
            ? filtered.rate()
            : filtered.rate() / input.rate() * source.rate();
    Cutter cutter = cut.method().open(cut.settings(), filtered, source.label());
    int longestDropout = (int) Math.min(LONGEST_BRIDGE_SAMPLES, bridge * source.rate() + 1e-6);
    return new WindowRun(
        source,
        map.indexes(),
        () ->
            new SegmentSignal(
                openFilter(source),
                map,
                minChannels == null ? null : new LostChannels(map, minChannels, source.rate()),
                source.rate(),
                rate,
                longestDropout,
                measures
                    ? new SignalMeter(new SignalShape(map.inputNames(), source.rate()))
                    : null),
        cutter,
        screen,
        saved);
  }

  /**
   * The fewest input samples by which a segment's start can move without shifting the window grid.
   */
  public long gridSamples(Source source) {
    int step = cut.method().open(cut.settings(), filtered, null).step();
    double each = step * (resamples() ? source.rate() : input.rate()) / filtered.rate();
    for (int steps = 1; steps <= 1000; steps++) {
      if (Math.abs(steps * each - Math.rint(steps * each)) < 1e-6) {
        return Math.round(steps * each);
      }
    }
    return Math.max(1, Math.round(each));
  }

  private Filter openFilter(Source source) {
    return new FilterChain(
        filters, resamples() ? new SignalShape(input.channels(), source.rate()) : input);
  }

  private boolean resamples() {
    return filters.stream().anyMatch(step -> step.method().fixesRate());
  }
}
