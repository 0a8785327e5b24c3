package org.eegflow.recordings.internal.xdf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Converts a sender's time stamps to the recorder's clock. The recorder measures the offset every
 * few seconds; a line is fitted to each stretch of measurements between resets of a clock.
 */
final class ClockOffsets {
  private static final double RESET_SECONDS = 1;

  /** Measurements further than this from the line, as after a slow reply, count for less. */
  private static final double OUTLIER_SECONDS = 1e-4;

  /** How far a sample may lie outside the measurements of its own stretch. */
  private static final double REACH_SECONDS = 10;

  private static final int FIT_ROUNDS = 100;

  private record Measurement(double time, double offset) {}

  private record Stretch(double first, double last, double offset, double drift) {
    double distance(double stamp) {
      return Math.max(0, Math.max(first - stamp, stamp - last) - REACH_SECONDS);
    }
  }

  private final List<Measurement> measurements = new ArrayList<>();

  void add(double time, double offset) {
    if (Math.abs(time) < 1e13 && Math.abs(offset) < 1e13) {
      measurements.add(new Measurement(time, offset));
    }
  }

  /** A converter for one pass over the stream's stamps, which must come in the file's order. */
  DoubleUnaryOperator converter() {
    List<Stretch> stretches = stretches();
    if (stretches.isEmpty()) {
      return DoubleUnaryOperator.identity();
    }
    return new DoubleUnaryOperator() {
      private int current;
      private double previous = Double.NEGATIVE_INFINITY;

      @Override
      public double applyAsDouble(double stamp) {
        while (current + 1 < stretches.size()
            && movesOn(stretches.get(current), stretches.get(current + 1), previous, stamp)) {
          current++;
          previous = stamp;
        }
        previous = stamp;
        Stretch stretch = stretches.get(current);
        return stamp + stretch.offset() + stretch.drift() * (stamp - stretch.first());
      }
    };
  }

  private static boolean movesOn(Stretch now, Stretch next, double previous, double stamp) {
    if (next.first() > now.last()) {
      return stamp > (now.last() + next.first()) / 2;
    }
    // The clock went back, so a stamp may fit both stretches; the backward step in the stamps
    // decides.
    return next.distance(stamp) < now.distance(stamp)
        || (next.distance(stamp) == now.distance(stamp) && stamp < previous - RESET_SECONDS);
  }

  private List<Stretch> stretches() {
    List<Stretch> stretches = new ArrayList<>();
    List<Measurement> run = new ArrayList<>();
    for (int i = 0; i < measurements.size(); i++) {
      Measurement next = measurements.get(i);
      if (!run.isEmpty() && isReset(run.get(run.size() - 1), next)) {
        if (i + 1 < measurements.size()
            && !isReset(run.get(run.size() - 1), measurements.get(i + 1))) {
          continue;
        }
        stretches.add(fit(run));
        run.clear();
      }
      run.add(next);
    }
    if (!run.isEmpty()) {
      stretches.add(fit(run));
    }
    return stretches;
  }

  private static boolean isReset(Measurement before, Measurement after) {
    return after.time() < before.time()
        || Math.abs(after.offset() - before.offset()) > RESET_SECONDS;
  }

  /** Huber's robust line, by reweighted least squares. */
  private static Stretch fit(List<Measurement> run) {
    Measurement first = run.get(0);
    LineFit line = new LineFit();
    for (int round = 0; round < FIT_ROUNDS; round++) {
      LineFit better = new LineFit();
      for (Measurement point : run) {
        double x = point.time() - first.time();
        double y = point.offset() - first.offset();
        double residual = round == 0 ? 0 : Math.abs(y - line.at(x));
        better.add(x, y, residual > OUTLIER_SECONDS ? OUTLIER_SECONDS / residual : 1);
      }
      line = better;
    }
    double last = run.get(run.size() - 1).time();
    return new Stretch(first.time(), last, first.offset() + line.at(0), line.slope());
  }
}
