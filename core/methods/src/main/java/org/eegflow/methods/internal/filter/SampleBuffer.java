package org.eegflow.methods.internal.filter;

import java.util.Arrays;
import java.util.Objects;
import org.eegflow.methods.State;

/** The recent samples of some channels, addressed by their index since the start. */
public final class SampleBuffer {
  private final float[][] rows;
  private int head;
  private long start;
  private long end;

  /** An empty buffer whose first sample will have this index. */
  public SampleBuffer(int channels, long first) {
    rows = new float[channels][0];
    start = first;
    end = first;
  }

  public long start() {
    return start;
  }

  /** The index after the last sample. */
  public long end() {
    return end;
  }

  public void append(float[][] samples) {
    int count = samples[0].length;
    makeRoom(count);
    for (int c = 0; c < rows.length; c++) {
      System.arraycopy(samples[c], 0, rows[c], offset(end), count);
    }
    end += count;
  }

  /** Appends one value a channel, so many times. */
  public void repeat(float[] values, int count) {
    makeRoom(count);
    for (int c = 0; c < rows.length; c++) {
      Arrays.fill(rows[c], offset(end), offset(end) + count, values[c]);
    }
    end += count;
  }

  public float[][] copy(long from, long to) {
    Objects.checkFromToIndex(from - start, to - start, end - start);
    float[][] copy = new float[rows.length][];
    for (int c = 0; c < rows.length; c++) {
      copy[c] = Arrays.copyOfRange(rows[c], offset(from), offset(to));
    }
    return copy;
  }

  public void dropBefore(long index) {
    long kept = Math.max(start, Math.min(end, index));
    head = offset(kept);
    start = kept;
  }

  /** A channel's storage, valid until the next append; index it through {@link #offset}. */
  public float[] row(int channel) {
    return rows[channel];
  }

  public int offset(long index) {
    return head + (int) (index - start);
  }

  public State save() {
    return State.builder().put("start", start).put("samples", copy(start, end)).build();
  }

  public void restore(State saved) {
    head = 0;
    start = saved.whole("start");
    end = start;
    append(saved.floatRows("samples"));
  }

  /** One sample of every channel. */
  public static float[] column(float[][] samples, int index) {
    float[] column = new float[samples.length];
    for (int c = 0; c < column.length; c++) {
      column[c] = samples[c][index];
    }
    return column;
  }

  private void makeRoom(int count) {
    if (offset(end) + count <= rows[0].length) {
      return;
    }
    int held = (int) (end - start);
    int capacity = held + held / 2 + count;
    for (int c = 0; c < rows.length; c++) {
      float[] target = capacity <= rows[c].length ? rows[c] : new float[capacity];
      System.arraycopy(rows[c], head, target, 0, held);
      rows[c] = target;
    }
    head = 0;
  }
}
