package org.eegflow.recordings.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The typical interval between time stamps, in their own unit, robust to a few gaps.
 *
 * @param period the mean step; NaN if the stamps do not advance
 * @param burst a long step that is still usual, as between the packets of a radio link
 */
record StampIntervals(double period, double burst) {
  private static final int BLOCK = 1024;

  static StampIntervals of(StoredColumn stamps) {
    List<StampIntervals> blocks = new ArrayList<>();
    double[] steps = new double[BLOCK];
    int[] count = {0};
    stamps.forEachStep(
        (row, change, rows) -> {
          steps[count[0]++] = change / rows;
          if (count[0] == BLOCK) {
            blocks.add(ofBlock(steps));
            count[0] = 0;
          }
        });
    if (blocks.isEmpty() && count[0] > 0) {
      blocks.add(ofBlock(Arrays.copyOf(steps, count[0])));
    }
    double period = median(blocks.stream().mapToDouble(StampIntervals::period));
    return new StampIntervals(
        period > 0 ? period : Double.NaN,
        median(blocks.stream().mapToDouble(StampIntervals::burst)));
  }

  private static StampIntervals ofBlock(double[] steps) {
    Arrays.sort(steps);
    double median = steps[(steps.length - 1) / 2];
    double[] near =
        Arrays.stream(steps).filter(step -> step > 0.45 * median && step < 2.05 * median).toArray();
    boolean even = near.length > 0 && steps.length - near.length <= Math.max(2, steps.length / 33);
    return new StampIntervals(
        Arrays.stream(even ? near : steps).average().orElse(0),
        steps[Math.max(0, steps.length - 3)]);
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[(sorted.length - 1) / 2];
  }
}
