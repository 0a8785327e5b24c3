package org.eegflow.pipeline.internal.window;

import java.util.Arrays;
import java.util.List;
import org.eegflow.methods.Filter;
import org.eegflow.methods.State;
import org.eegflow.methods.internal.cut.SegmentClock;
import org.eegflow.methods.internal.filter.SampleBuffer;
import org.eegflow.methods.internal.profile.SignalMeter;
import org.eegflow.methods.internal.profile.SignalStatistics;
import org.jspecify.annotations.Nullable;

/**
 * The filtered samples of one segment that windows may still need. Filters ring and would hide a
 * flat or missing stretch, so those are noted on the raw samples.
 */
final class SegmentSignal {
  private static final float UNCHANGED = 0;
  private static final float CHANGED = 1;
  private static final float MISSING = 2;
  private static final float BRIDGED = 3;

  /** Padding often holds a step or the last few real samples, so flat is not quite constant. */
  private static final double LEAST_CHANGING = 0.05;

  private static final double MOST_BRIDGED = 0.5;

  private final Filter filter;
  private final ChannelMap map;
  private final @Nullable LostChannels losses;
  private final double inputRate;
  private final double rate;
  private final SampleBuffer filtered;
  private final SampleBuffer quality = new SampleBuffer(1, 0);
  private final float[] previous;
  private final @Nullable SignalMeter meter;

  private final int bridge;

  /** How many more missing samples in a row each channel may bridge. */
  private final int[] bridgeLeft;

  private long firstSample;

  /** {@code bridge} is the longest dropout to fill, in input samples. */
  SegmentSignal(
      Filter filter,
      ChannelMap map,
      @Nullable LostChannels losses,
      double inputRate,
      double rate,
      int bridge,
      @Nullable SignalMeter meter) {
    this.map = map;
    this.losses = losses;
    int channels = map.indexes().length;
    this.meter = meter;
    this.bridge = bridge;
    bridgeLeft = new int[channels];
    this.filter = filter;
    this.inputRate = inputRate;
    this.rate = rate;
    filtered = new SampleBuffer(filter.output().channels().size(), 0);
    previous = new float[channels];
  }

  void startAt(long sample) {
    firstSample = sample;
  }

  /** The index in the recording of the sample that would continue this segment. */
  long nextSample() {
    return firstSample + quality.end();
  }

  SegmentClock clock() {
    return new SegmentClock(firstSample * (rate / inputRate), rate);
  }

  SampleBuffer filtered() {
    return filtered;
  }

  /**
   * The caller must not reuse the arrays. A missing sample repeats the one before, so that no NaN
   * enters the filters' state.
   */
  void push(float[][] samples) {
    if (meter != null) {
      meter.push(samples);
    }
    if (losses != null) {
      losses.push(samples, quality.end(), previous);
    }
    float[] marks = new float[samples[0].length];
    for (int c = 0; c < samples.length; c++) {
      float[] row = samples[c];
      float last = previous[c];
      int left = bridgeLeft[c];
      for (int i = 0; i < row.length; i++) {
        if (!Float.isFinite(row[i])) {
          row[i] = last;
          marks[i] = left > 0 && marks[i] != MISSING ? BRIDGED : MISSING;
          left = Math.max(0, left - 1);
        } else {
          left = bridge;
          if (marks[i] == UNCHANGED && row[i] != last) {
            marks[i] = CHANGED;
          }
        }
        last = row[i];
      }
      previous[c] = last;
      bridgeLeft[c] = left;
    }
    quality.append(new float[][] {marks});
    filtered.append(filter.push(map.apply(samples)));
  }

  boolean canBridge(long gap) {
    return gap > 0 && gap <= bridge;
  }

  /** Fills the gap before this sample as if its samples had come as missing ones. */
  void bridgeTo(long sample) {
    if (sample > nextSample()) {
      float[][] missing = new float[previous.length][(int) (sample - nextSample())];
      for (float[] row : missing) {
        Arrays.fill(row, Float.NaN);
      }
      push(missing);
    }
  }

  /** The share of these filtered samples that stand for a bridged dropout. */
  double bridgedShare(long from, long to) {
    if (bridge == 0) {
      return 0;
    }
    long first = toInput(from);
    long last = lastInput(first, to);
    int bridged = 0;
    for (int i = quality.offset(first); i <= quality.offset(last); i++) {
      bridged += quality.row(0)[i] == BRIDGED ? 1 : 0;
    }
    return bridged / Math.max(1.0, last - first + 1.0);
  }

  private long lastInput(long first, long to) {
    return Math.min(quality.end() - 1, Math.max(first, toInput(to) - 1));
  }

  void flush() {
    filtered.append(filter.flush());
  }

  /** Why these filtered samples cannot be classified, if they cannot. */
  @Nullable String problem(long from, long to) {
    long first = toInput(from);
    long last = lastInput(first, to);
    if (bridgedShare(from, to) > MOST_BRIDGED) {
      return WindowInfo.MISSING_SAMPLES;
    }
    float[] marks = quality.row(0);
    long changes = 0;
    for (int i = quality.offset(first); i <= quality.offset(last); i++) {
      if (marks[i] == MISSING) {
        return WindowInfo.MISSING_SAMPLES;
      }
      changes += marks[i] == CHANGED && i > quality.offset(first) ? 1 : 0;
    }
    if (changes < LEAST_CHANGING * (last - first)) {
      return "flat";
    }
    return losses != null && losses.leavesTooFew(losses.between(first, last))
        ? "too few channels"
        : null;
  }

  /** Sets the lost channels of a window to zero, which pooling skips, and gives their names. */
  List<String> clearLost(float[][] window, long from, long to) {
    if (losses == null) {
      return List.of();
    }
    int[] lost = losses.between(toInput(from), lastInput(toInput(from), to));
    Arrays.stream(lost).forEach(c -> Arrays.fill(window[c], 0));
    return Arrays.stream(lost).mapToObj(map.channels()::get).toList();
  }

  /** What the unfiltered signal was like up to the end of these filtered samples. */
  @Nullable SignalStatistics statistics(long from, long to) {
    return meter == null ? null : meter.statistics(toInput(from), toInput(to));
  }

  void dropBefore(long sample) {
    filtered.dropBefore(sample);
    quality.dropBefore(toInput(filtered.start()));
    if (losses != null) {
      losses.dropBefore(toInput(filtered.start()));
    }
    if (meter != null) {
      meter.dropBefore(toInput(filtered.start()));
    }
  }

  private long toInput(long sample) {
    return (long) (sample * (inputRate / rate));
  }

  State save() {
    State.Builder state = State.builder();
    if (meter != null) {
      state.put("meter", meter.save());
    }
    if (losses != null) {
      state.put("losses", losses.save());
    }
    return state
        .put("first", firstSample)
        .put("filter", filter.save())
        .put("filtered", filtered.save())
        .put("quality", quality.save())
        .put("previous", previous.clone())
        .put("bridge-left", bridgeLeft.clone())
        .build();
  }

  void restore(State saved) {
    firstSample = saved.whole("first");
    filter.restore(saved.state("filter"));
    filtered.restore(saved.state("filtered"));
    quality.restore(saved.state("quality"));
    System.arraycopy(saved.floats("previous"), 0, previous, 0, previous.length);
    if (meter != null && saved.has("meter")) {
      meter.restore(saved.state("meter"));
    } else if (meter != null) {
      // A service of the first release saved this, and measured nothing.
      meter.startAt(quality.end());
    }
    if (losses != null) {
      losses.restore(saved.state("losses"));
    }
    if (saved.has("bridge-left")) {
      System.arraycopy(saved.integers("bridge-left"), 0, bridgeLeft, 0, bridgeLeft.length);
    }
  }
}
