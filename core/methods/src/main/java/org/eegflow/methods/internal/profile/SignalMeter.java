package org.eegflow.methods.internal.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eegflow.methods.SignalShape;
import org.eegflow.methods.State;
import org.eegflow.methods.internal.filter.SampleBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Measures one segment in frames of a second, each once, and gives a window the medians of the
 * frames that end with it or before. A median passes over a blink or a movement. Frames lie at
 * fixed samples, so nothing depends on the blocks. It learns nothing.
 */
public final class SignalMeter {
  /** The frames that describe a window, unless the window itself is longer. */
  private static final int HISTORY = 9;

  private static final int SHORTEST_FRAME = 16;
  private static final int LONGEST_FRAME = 1 << 15;

  private final SignalShape input;
  private final int frameLength;
  private final SampleBuffer pending;
  private final List<float[][]> frames = new ArrayList<>();

  /** The sample of the segment at which measuring began. */
  private long origin;

  private long dropped;

  private float[] openingLevels;

  /** The first frame's samples, kept while a window may still end within them. */
  private float[][] head = new float[0][];

  /** Overlapping windows often have the same frames, and then share one result. */
  private @Nullable Result latest;

  private record Result(long first, long own, long end, SignalStatistics statistics) {}

  public SignalMeter(SignalShape input) {
    this.input = input;
    frameLength = (int) Math.max(SHORTEST_FRAME, Math.min(LONGEST_FRAME, Math.round(input.rate())));
    pending = new SampleBuffer(input.channels().size(), 0);
    openingLevels = new float[input.channels().size()];
    Arrays.fill(openingLevels, Float.NaN);
  }

  /** For a segment whose samples before this one were not measured. */
  public void startAt(long sample) {
    origin = sample;
  }

  /** Takes the next samples, {@code [channel][sample]}; a missing one is NaN. */
  public void push(float[][] samples) {
    pending.append(samples);
    for (long at = measured(); at + frameLength <= pending.end(); at += frameLength) {
      float[][] frame = pending.copy(at, at + frameLength);
      head = at == 0 ? frame : head;
      frames.add(FrameMeasures.of(frame, input.rate()));
      if (dropped + frames.size() == HISTORY) {
        SignalStatistics opening = summarize(frames, 1, false);
        for (int c = 0; c < openingLevels.length; c++) {
          openingLevels[c] = (float) opening.level(c);
        }
      }
    }
    pending.dropBefore(measured());
  }

  /**
   * Describes the window from sample {@code from} up to {@code to}; null if it was not measured.
   */
  public @Nullable SignalStatistics statistics(long from, long to) {
    long last = Math.min(to - origin, pending.end());
    if (last <= 0) {
      return null;
    }
    long end = last / frameLength;
    if (end == 0) {
      return summarize(List.<float[][]>of(measureFirst((int) last)), 1, false);
    }
    long own = Math.min(end - 1, Math.max(0, from - origin) / frameLength);
    long first = Math.max(0, Math.min(own, end - HISTORY));
    if (latest == null || latest.first() != first || latest.own() != own || latest.end() != end) {
      List<float[][]> history = frames.subList((int) (first - dropped), (int) (end - dropped));
      latest = new Result(first, own, end, summarize(history, (int) (end - own), end > HISTORY));
    }
    return latest.statistics();
  }

  private float[][] measureFirst(int count) {
    if (count < SHORTEST_FRAME) {
      return FrameMeasures.unknown(input.channels().size());
    }
    float[][] samples =
        measured() == 0
            ? pending.copy(0, count)
            : Arrays.stream(head).map(row -> Arrays.copyOf(row, count)).toArray(float[][]::new);
    return FrameMeasures.of(samples, input.rate());
  }

  /** Flatness needs no history to be sure, so it is judged on the window's own frames, the last. */
  private SignalStatistics summarize(List<float[][]> history, int own, boolean pastOpening) {
    float[][] values = new float[ChannelMeasure.COUNT][input.channels().size()];
    for (ChannelMeasure measure : ChannelMeasure.values()) {
      int skipped = measure == ChannelMeasure.FLAT ? history.size() - own : 0;
      float[][] rows =
          history.stream()
              .skip(skipped)
              .filter(SignalMeter::changes)
              .map(frame -> frame[measure.index()])
              .toArray(float[][]::new);
      for (int c = 0; c < input.channels().size(); c++) {
        int channel = c;
        values[measure.index()][c] = (float) Quantiles.median(rows.length, i -> rows[i][channel]);
      }
    }
    if (pastOpening) {
      values[ChannelMeasure.OPENING_LEVEL.index()] = openingLevels;
    }
    return new SignalStatistics(
        input.channels(), (int) history.stream().filter(SignalMeter::changes).count(), values);
  }

  /** A frame in which every channel is flat is padding or a pause, and no electrode's fault. */
  private static boolean changes(float[][] frame) {
    for (float flat : frame[ChannelMeasure.FLAT.index()]) {
      if (flat == 0) {
        return true;
      }
    }
    return false;
  }

  /** Forgets what no window that starts at this sample or later needs. */
  public void dropBefore(long sample) {
    long needed = Math.min(sample - origin, measured()) / frameLength - HISTORY;
    if (needed > dropped) {
      frames.subList(0, (int) (needed - dropped)).clear();
      dropped = needed;
    }
    if (sample - origin >= frameLength) {
      head = new float[0][];
    }
  }

  private long measured() {
    return (dropped + frames.size()) * frameLength;
  }

  public State save() {
    return State.builder()
        .put("origin", origin)
        .put("dropped", dropped)
        .put("head", head)
        .put("opening", openingLevels.clone())
        .put("pending", pending.save())
        .put("frames", frames.stream().flatMap(Arrays::stream).toArray(float[][]::new))
        .build();
  }

  public void restore(State saved) {
    origin = saved.whole("origin");
    dropped = saved.whole("dropped");
    openingLevels = saved.floats("opening").clone();
    head = saved.floatRows("head");
    pending.restore(saved.state("pending"));
    float[][] rows = saved.floatRows("frames");
    for (int i = 0; i < rows.length; i += ChannelMeasure.COUNT) {
      frames.add(Arrays.copyOfRange(rows, i, i + ChannelMeasure.COUNT));
    }
  }
}
