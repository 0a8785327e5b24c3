package org.eegflow.recordings.internal.edf;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How stretches of samples are cut into EDF records. A record's duration must fit 8 characters and
 * all records are full, so the size is chosen to need no padding where any size can.
 *
 * @param samples of one channel in a record
 * @param runs the stretches that the records cover, each a whole number of them
 */
record RecordPlan(int samples, BigDecimal seconds, List<Span> runs) {
  private static final int FIELD_WIDTH = 8;
  private static final int MANY_RECORDS = 100_000;

  /** Samples from {@code start} up to {@code end}, counted on the recording's clock. */
  record Span(long start, long end) {
    long length() {
      return end - start;
    }
  }

  static RecordPlan of(double rate, List<Span> data) {
    long total = data.stream().mapToLong(Span::length).sum();
    int[] exact = exactSizes(rate);
    // Very short records would make a long file slow to read and mostly annotations.
    int[] sizes =
        Arrays.stream(exact)
            .filter(
                n -> total / n <= MANY_RECORDS || n >= rate / 16 || n == exact[exact.length - 1])
            .toArray();
    int size =
        Arrays.stream(sizes)
            .filter(n -> data.stream().allMatch(span -> span.length() % n == 0))
            .max()
            .orElse(sizes[0]);
    List<Span> runs = new ArrayList<>();
    for (Span span : data) {
      boolean joins = !runs.isEmpty() && runs.get(runs.size() - 1).end() >= span.start();
      long start = joins ? runs.remove(runs.size() - 1).start() : span.start();
      runs.add(new Span(start, start + (span.end() - start + size - 1) / size * size));
    }
    return new RecordPlan(size, fit(size / rate, RoundingMode.HALF_EVEN), runs);
  }

  long records() {
    return runs.stream().mapToLong(Span::length).sum() / samples;
  }

  /** The time of a sample, in exact decimals so that strict readers see no gap between records. */
  BigDecimal time(long sample) {
    return seconds
        .multiply(BigDecimal.valueOf(sample))
        .divide(BigDecimal.valueOf(samples), 9, RoundingMode.HALF_UP);
  }

  /** The nearest number, in this direction, that fits a header field. */
  static BigDecimal fit(double value, RoundingMode rounding) {
    for (int decimals = FIELD_WIDTH - 2; decimals >= 0; decimals--) {
      BigDecimal rounded =
          BigDecimal.valueOf(value).setScale(decimals, rounding).stripTrailingZeros();
      if (rounded.toPlainString().length() <= FIELD_WIDTH) {
        return rounded;
      }
    }
    throw new IllegalArgumentException(value + " does not fit a field of an EDF header");
  }

  /** The sizes of up to a second (more only if needed) whose duration gives the rate best. */
  private static int[] exactSizes(double rate) {
    int second = (int) Math.ceil(rate);
    int[] exact = IntStream.rangeClosed(1, second).filter(n -> error(n, rate) < 1e-12).toArray();
    if (exact.length > 0) {
      return exact;
    }
    int best = 1;
    for (int n = 2; n <= 10 * second && error(best, rate) >= 1e-12; n++) {
      best = error(n, rate) < error(best, rate) ? n : best;
    }
    return new int[] {best};
  }

  private static double error(int samples, double rate) {
    return Math.abs(fit(samples / rate, RoundingMode.HALF_EVEN).doubleValue() * rate / samples - 1);
  }
}
