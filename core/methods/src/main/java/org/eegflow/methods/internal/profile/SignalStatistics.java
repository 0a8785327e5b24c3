package org.eegflow.methods.internal.profile;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.State;

/** What the unfiltered signal was like in a window and the seconds before it. Immutable. */
public final class SignalStatistics {
  private static final int VERSION = 1;

  private final List<String> channels;
  private final int frames;
  private final float[][] values;

  /** The values are {@code [measure][channel]}, and rest on so many frames. */
  SignalStatistics(List<String> channels, int frames, float[][] values) {
    this.channels = channels;
    this.frames = frames;
    this.values = values;
  }

  List<String> channels() {
    return channels;
  }

  int frames() {
    return frames;
  }

  /** NaN if it is unknown. */
  double get(ChannelMeasure measure, int channel) {
    return values[measure.index()][channel];
  }

  /** The scale: the mean density in dB from 4 to 30 Hz, which blinks and hum hardly reach. */
  double level(int channel) {
    return (get(ChannelMeasure.THETA, channel)
            + get(ChannelMeasure.ALPHA, channel)
            + get(ChannelMeasure.BETA, channel))
        / 3;
  }

  /** The same for these channels, by name; all is unknown of one that is absent here. */
  SignalStatistics select(List<String> wanted) {
    if (wanted.equals(channels)) {
      return this;
    }
    float[][] selected = FrameMeasures.unknown(wanted.size());
    for (int c = 0; c < wanted.size(); c++) {
      int own = channels.indexOf(wanted.get(c));
      for (int m = 0; own >= 0 && m < selected.length; m++) {
        selected[m][c] = values[m][own];
      }
    }
    return new SignalStatistics(wanted, frames, selected);
  }

  public State toState() {
    return State.builder()
        .put("version", VERSION)
        .putTexts("channels", channels)
        .put("frames", frames)
        .put("values", values)
        .build();
  }

  /** Measures that a later release has appended are ignored. */
  public static SignalStatistics fromState(State state) {
    if (state.whole("version") != VERSION) {
      throw new MethodException(
          "the signal's statistics have version "
              + state.whole("version")
              + "; this release reads version "
              + VERSION);
    }
    List<String> channels = state.texts("channels");
    float[][] values = state.floatRows("values");
    if (values.length < ChannelMeasure.COUNT
        || Arrays.stream(values).anyMatch(row -> row.length != channels.size())) {
      throw new MethodException("the signal's statistics are damaged");
    }
    return new SignalStatistics(channels, state.integer("frames"), values);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SignalStatistics that
        && frames == that.frames
        && channels.equals(that.channels)
        && Arrays.deepEquals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Objects.hash(channels, frames, Arrays.deepHashCode(values));
  }
}
