package org.eegflow.pipeline.internal.window;

import org.eegflow.methods.internal.profile.SignalStatistics;
import org.eegflow.methods.internal.profile.SignalMeter;

import org.eegflow.methods.Filter;
import org.eegflow.methods.State;
import org.eegflow.methods.internal.cut.SegmentClock;
import org.eegflow.methods.internal.filter.SampleBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The filtered samples of one segment that windows may still need. Filters ring and would hide a
 * flat or missing stretch, so those are noted on the raw samples.
 */
final class SegmentSignal {
  private static final float UNCHANGED = 0;
  private static final float CHANGED = 1;
  private static final float MISSING = 2;

  /** Padding often holds a step or the last few real samples, so flat is not quite constant. */
  private static final double LEAST_CHANGING = 0.05;

  private final Filter filter;
  private final double inputRate;
  private final double rate;
  private final SampleBuffer filtered;
  private final SampleBuffer quality = new SampleBuffer(1, 0);
  private final float[] previous;
 private final @Nullable SignalMeter meter;
  private long firstSample;

  SegmentSignal(Filter filter, int channels, double inputRate, double rate, @Nullable SignalMeter meter) { this.filter = filter; this.meter = meter;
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
  void push(float[][] samples) { if (meter != null) { meter.push(samples); }
    float[] marks = new float[samples[0].length];
    for (int c = 0; c < samples.length; c++) {
      float[] row = samples[c];
      float last = previous[c];
      for (int i = 0; i < row.length; i++) {
        if (!Float.isFinite(row[i])) {
          row[i] = last;
          marks[i] = MISSING;
        } else if (marks[i] == UNCHANGED && row[i] != last) {
          marks[i] = CHANGED;
        }
        last = row[i];
      }
      previous[c] = last;
    }
    quality.append(new float[][] {marks});
    filtered.append(filter.push(samples));
  }

  void flush() {
    filtered.append(filter.flush());
  }

  /** Why these filtered samples cannot be classified, if they cannot. */
  @Nullable String problem(long from, long to) {
    long first = toInput(from);
    long last = Math.min(quality.end() - 1, Math.max(first, toInput(to) - 1));
    float[] marks = quality.row(0);
    long changes = 0;
    for (int i = quality.offset(first); i <= quality.offset(last); i++) {
      if (marks[i] == MISSING) {
        return "missing samples";
      }
      changes += marks[i] == CHANGED && i > quality.offset(first) ? 1 : 0;
    }
    return changes < LEAST_CHANGING * (last - first) ? "flat" : null;
  }

  /** What the unfiltered signal was like up to the end of these filtered samples. */
@Nullable SignalStatistics statistics(long from, long to) { return meter == null ? null : meter.statistics(toInput(from), toInput(to)); }

void dropBefore(long sample) {
    filtered.dropBefore(sample);
    quality.dropBefore(toInput(filtered.start())); if (meter != null) { meter.dropBefore(toInput(filtered.start())); }
  }

  private long toInput(long sample) {
    return (long) (sample * (inputRate / rate));
  }

  State save() {
    State.Builder state = State.builder(); if (meter != null) { state.put("meter", meter.save()); } return state
        .put("first", firstSample)
        .put("filter", filter.save())
        .put("filtered", filtered.save())
        .put("quality", quality.save())
        .put("previous", previous.clone())
        .build();
  }

  void restore(State saved) {
    firstSample = saved.whole("first");
    filter.restore(saved.state("filter"));
    filtered.restore(saved.state("filtered"));
    quality.restore(saved.state("quality"));
    System.arraycopy(saved.floats("previous"), 0, previous, 0, previous.length);
if (meter != null && saved.has("meter")) { meter.restore(saved.state("meter")); } else if (meter != null) {
// A service of the first release saved this, and measured nothing.
meter.startAt(quality.end()); }
  }
}
