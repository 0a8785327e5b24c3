package org.eegflow.pipeline.internal.episode;

import java.util.List;
import java.util.stream.Stream;
import org.eegflow.methods.State;
import org.jspecify.annotations.Nullable;

/**
 * An episode as far as it is known.
 *
 * @param start seconds from the recording's first sample
 * @param clockMicros the clock time of its start, in microseconds since 1970 UTC; 0 if unknown
 * @param peak its highest score; NaN for a technical episode
 * @param channels those that drove its peak, or the faulty electrode; empty if unknown
 * @param unfamiliar the first cause among its windows, if any was unlike the training data
 */
public record EpisodeSpan(
    String label,
    double start,
    double end,
    long clockMicros,
    double peak,
    List<String> channels,
    @Nullable String unfamiliar) {
  /** This episode, continued to the end of a later stretch. */
  EpisodeSpan extendedBy(EpisodeSpan later) {
    boolean higher = later.peak > peak;
    return new EpisodeSpan(
        label,
        start,
        Math.max(end, later.end),
        clockMicros,
        higher ? later.peak : peak,
        higher ? later.channels : channels,
        unfamiliar == null ? later.unfamiliar : unfamiliar);
  }

  public State toState() {
    return State.builder()
        .put("label", label)
        .put("start", start)
        .put("end", end)
        .put("clock", clockMicros)
        .put("peak", peak)
        .putTexts("channels", channels)
        .putTexts("unfamiliar", Stream.ofNullable(unfamiliar).toList())
        .build();
  }

  public static EpisodeSpan fromState(State state) {
    return new EpisodeSpan(
        state.text("label"),
        state.number("start"),
        state.number("end"),
        state.whole("clock"),
        state.number("peak"),
        state.texts("channels"),
        state.texts("unfamiliar").stream().findFirst().orElse(null));
  }
}
