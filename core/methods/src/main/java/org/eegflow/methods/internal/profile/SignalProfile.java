package org.eegflow.methods.internal.profile;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.State;
import org.jspecify.annotations.Nullable;

/**
 * What a model's training signal was like: each channel's typical measures, by name, and the range
 * of each {@link Deviation} from them. Safe for many threads.
 */
public final class SignalProfile {
  private static final int VERSION = 1;

  /** Of each class, this share of the windows at either end does not widen a range. */
  private static final double TAIL = 0.01;

  private static final int MOST_WINDOWS_A_CLASS = 1000;

  private final SignalStatistics typical;
  private final double[] lows;
  private final double[] highs;
  private final int sources;
  private final Set<Removed> removed;

  private SignalProfile(
      SignalStatistics typical, double[] lows, double[] highs, int sources, Set<Removed> removed) {
    this.typical = typical;
    this.lows = lows;
    this.highs = highs;
    this.sources = sources;
    this.removed = removed;
  }

  /**
   * A range covers each class apart, so that a rare one, such as a seizure, stays familiar.
   *
   * @param classes the statistics of each class's training windows; there must be one
   * @param sources how many subjects gave them
   */
  public static SignalProfile fit(
      Collection<List<SignalStatistics>> classes, int sources, Set<Removed> removed) {
    List<List<SignalStatistics>> thinned = classes.stream().map(SignalProfile::thin).toList();
    SignalStatistics typical = medians(thinned.stream().flatMap(List::stream).toList());
    List<List<Deviation>> deviations =
        thinned.stream()
            .map(each -> each.stream().map(window -> new Deviation(window, typical)).toList())
            .toList();
    int count = Indicator.COUNT + typical.channels().size();
    return new SignalProfile(
        typical,
        bounds(deviations, count, TAIL, 0),
        bounds(deviations, count, 1 - TAIL, 1),
        sources,
        removed);
  }

  private static List<SignalStatistics> thin(List<SignalStatistics> windows) {
    int kept = Math.min(windows.size(), MOST_WINDOWS_A_CLASS);
    return IntStream.range(0, kept)
        .mapToObj(i -> windows.get((int) ((long) i * windows.size() / kept)))
        .toList();
  }

  private static SignalStatistics medians(List<SignalStatistics> windows) {
    List<String> channels =
        windows.stream()
            .map(SignalStatistics::channels)
            .distinct()
            .flatMap(List::stream)
            .distinct()
            .toList();
    List<SignalStatistics> aligned = windows.stream().map(each -> each.select(channels)).toList();
    float[][] values = new float[ChannelMeasure.COUNT][channels.size()];
    for (ChannelMeasure measure : ChannelMeasure.values()) {
      for (int c = 0; c < channels.size(); c++) {
        int channel = c;
        values[measure.index()][c] =
            (float) Quantiles.median(aligned.size(), i -> aligned.get(i).get(measure, channel));
      }
    }
    return new SignalStatistics(channels, windows.size(), values);
  }

  /** For each value, one quantile within each class, and then one over the classes. */
  private static double[] bounds(
      List<List<Deviation>> classes, int count, double within, double over) {
    return IntStream.range(0, count)
        .mapToDouble(
            v ->
                Quantiles.of(
                    over,
                    classes.size(),
                    k ->
                        Quantiles.of(
                            within, classes.get(k).size(), i -> classes.get(k).get(i).value(v))))
        .toArray();
  }

  /** Why the signal is unlike the training data, as {@link Causes} writes it; null if it is not. */
  public @Nullable String compare(SignalStatistics signal) {
    return Causes.join(new FaultRules(this, new Deviation(signal, typical)).causes());
  }

  SignalStatistics typical() {
    return typical;
  }

  double low(int value) {
    return lows[value];
  }

  double high(int value) {
    return highs[value];
  }

  int sources() {
    return sources;
  }

  boolean removes(Removed what) {
    return removed.contains(what);
  }

  public State toState() {
    return State.builder()
        .put("version", VERSION)
        .put("typical", typical.toState())
        .put("lows", lows)
        .put("highs", highs)
        .put("sources", sources)
        .putTexts("removed", removed.stream().map(Removed::name).sorted().toList())
        .build();
  }

  public static SignalProfile fromState(State state) {
    if (state.whole("version") != VERSION) {
      throw new MethodException(
          "the model's signal profile has version "
              + state.whole("version")
              + "; this release reads version "
              + VERSION);
    }
    List<String> names = state.texts("removed");
    return new SignalProfile(
        SignalStatistics.fromState(state.state("typical")),
        state.doubles("lows"),
        state.doubles("highs"),
        state.integer("sources"),
        Arrays.stream(Removed.values())
            .filter(each -> names.contains(each.name()))
            .collect(Collectors.toSet()));
  }
}
