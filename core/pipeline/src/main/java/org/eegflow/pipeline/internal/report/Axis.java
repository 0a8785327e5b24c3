package org.eegflow.pipeline.internal.report;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** A range of values, linear or logarithmic, with round values to mark on it. */
record Axis(double min, double max, boolean logarithmic) {
  private static final int TICKS = 5;
  private static final double LOGARITHMIC_FROM = 1000;

  /** Exactly the range of the finite values. */
  static Axis spanning(DoubleStream values) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    if (range.getCount() == 0) {
      return new Axis(0, 1, false);
    }
    double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
    boolean flat = range.getMax() - range.getMin() <= Math.max(1e-9 * size, 1e-300);
    double margin = !flat ? 0 : size < 1e-290 ? 1 : size / 10;
    return new Axis(range.getMin() - margin, range.getMax() + margin, false);
  }

  /** The same, widened to round values. */
  Axis rounded() {
    double step = step();
    return new Axis(
        Math.floor(min / step + 1e-9) * step, Math.ceil(max / step - 1e-9) * step, false);
  }

  /** Whole powers of ten if the values are positive and span several, else {@link #rounded}. */
  Axis roundedOrLogarithmic() {
    return min > 0 && max / min >= LOGARITHMIC_FROM
        ? new Axis(
            Math.pow(10, Math.floor(Math.log10(min))),
            Math.pow(10, Math.ceil(Math.log10(max))),
            true)
        : rounded();
  }

  /** Where the value lies: 0 at the minimum and 1 at the maximum. */
  double share(double value) {
    return logarithmic ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
  }

  double[] ticks() {
    if (logarithmic) {
      long first = Math.round(Math.log10(min));
      long last = Math.round(Math.log10(max));
      long step = 1 + (last - first) / (2 * TICKS);
      return LongStream.iterate(first, power -> power <= last, power -> power + step)
          .mapToDouble(power -> Math.pow(10, (double) power))
          .toArray();
    }
    double step = step();
    return LongStream.rangeClosed(
            (long) Math.ceil(min / step - 1e-9), (long) Math.floor(max / step + 1e-9))
        .mapToDouble(i -> i * step)
        .toArray();
  }

  private double step() {
    double rough = (max - min) / TICKS;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double digit = rough / power;
    return power * (digit < 1.5 ? 1 : digit < 3 ? 2 : digit < 7 ? 5 : 10);
  }
}
