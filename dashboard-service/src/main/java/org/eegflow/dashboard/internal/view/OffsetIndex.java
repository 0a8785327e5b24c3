package org.eegflow.dashboard.internal.view;

import java.util.Arrays;
import org.eegflow.dashboard.internal.log.LogEntry;
import org.eegflow.dashboard.internal.log.OffsetRange;

/**
 * Finds the offsets that hold a stretch of a recording's time. It stays small by thinning its older
 * points, so a look-up may give more offsets than needed, but never too few.
 */
final class OffsetIndex {
  private static final int MOST = 512;
  private static final int KEPT_DENSE = 128;
  private static final int KEPT_SPARSE = 256;
  private static final double LEAST_SECONDS = 0.5;

  private double[] times = new double[2];
  private long[] offsets = new long[2];
  private int size;
  private int partition;
  private long end;

  void add(double time, LogEntry<?> entry) {
    if (entry.partition() != partition) {
      partition = entry.partition();
      size = 0;
    }
    end = entry.offset() + 1;
    if (size > 0 && time < times[size - 1] + LEAST_SECONDS) {
      return;
    }
    if (size == MOST) {
      thin();
    } else if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      offsets = Arrays.copyOf(offsets, 2 * size);
    }
    times[size] = time;
    offsets[size++] = entry.offset();
  }

  /** Spaces the points by offset, not by time, since a read costs by its number of offsets. */
  private void thin() {
    int older = size - KEPT_DENSE;
    long spacing = (offsets[older] - offsets[0]) / KEPT_SPARSE + 1;
    int kept = 1;
    for (int i = 1; i < size; i++) {
      if (i >= older || offsets[i] - offsets[kept - 1] >= spacing) {
        times[kept] = times[i];
        offsets[kept++] = offsets[i];
      }
    }
    size = kept;
  }

  /** From the last message at or before one time, through every message up to the other. */
  OffsetRange covering(double from, double to) {
    if (size == 0) {
      return new OffsetRange(partition, 0, 0);
    }
    int after = firstAfter(to);
    long first = offsets[Math.max(0, firstAfter(from) - 1)];
    return new OffsetRange(partition, first, after < size ? offsets[after] : end);
  }

  private int firstAfter(double time) {
    int found = Arrays.binarySearch(times, 0, size, time);
    return found >= 0 ? found + 1 : -found - 1;
  }

  long bytes() {
    return 100 + 16L * times.length;
  }
}
