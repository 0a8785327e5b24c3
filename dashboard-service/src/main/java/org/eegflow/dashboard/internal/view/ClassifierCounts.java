package org.eegflow.dashboard.internal.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eegflow.schemas.Prediction;
import org.jspecify.annotations.Nullable;

/** The running counts of one classifier of one model. */
final class ClassifierCounts {
  private static final int CELLS_KEPT = 4096;
  private static final int LATENCIES_KEPT = 100;
  private static final int POINTS_KEPT = 200;

  record Key(String classifier, String model) {}

  private record Cell(String trueLabel, String label) {}

  private final Map<Cell, Long> confusion =
      new TreeMap<>(Comparator.comparing(Cell::trueLabel).thenComparing(Cell::label));
  private final List<ClassifierComparison.Point> trend = new ArrayList<>();
  private float[] latencies = new float[2];
  private long timed;
  private long generation;
  private long windows;
  private long skipped;
  private long labelled;
  private long correct;
  private long stride = 1;
  private double labelledUntil;
  private long cellBytes;

  void add(Prediction prediction, long appendedAt) {
    windows++;
    generation = Math.max(generation, prediction.getGeneration());
    double latency = appendedAt - prediction.getSentAtMicros() / 1000.0;
    // Below the rounding of the broker's stamp, it shows only that the sender's clock is ahead.
    if (prediction.getSentAtMicros() > 0 && latency > -1) {
      time((float) Math.max(0, latency));
    }
    if (prediction.getLabel() == null) {
      skipped++;
    } else if (prediction.getTrueLabel() != null) {
      labelled++;
      correct += prediction.getLabel().equals(prediction.getTrueLabel()) ? 1 : 0;
      count(
          new Cell(
              BoundedText.cut(prediction.getTrueLabel()), BoundedText.cut(prediction.getLabel())),
          1);
      labelledUntil = Math.max(labelledUntil, prediction.getEnd());
      if (labelled % stride == 0) {
        plot();
      }
    }
  }

  private void time(float millis) {
    if (timed == latencies.length && timed < LATENCIES_KEPT) {
      latencies = Arrays.copyOf(latencies, Math.min(LATENCIES_KEPT, 2 * latencies.length));
    }
    latencies[(int) (timed++ % LATENCIES_KEPT)] = millis;
  }

  private void count(Cell cell, long count) {
    if (!confusion.containsKey(cell)) {
      if (confusion.size() == CELLS_KEPT) {
        return;
      }
      cellBytes += BoundedText.bytes(cell.trueLabel()) + BoundedText.bytes(cell.label());
    }
    confusion.merge(cell, count, Long::sum);
  }

  private void plot() {
    if (trend.size() == POINTS_KEPT) {
      for (int i = POINTS_KEPT - 2; i >= 0; i -= 2) {
        trend.remove(i);
      }
      stride *= 2;
    }
    if (!trend.isEmpty() && trend.get(trend.size() - 1).time() == labelledUntil) {
      trend.remove(trend.size() - 1);
    }
    trend.add(new ClassifierComparison.Point(labelledUntil, (double) correct / labelled));
  }

  /** The sum of one classifier's counts. Only a single recording has a trend. */
  static ClassifierComparison.Score score(
      Key key, List<ClassifierCounts> counts, ClassifierComparison.Training training) {
    ClassifierCounts sum = new ClassifierCounts();
    for (ClassifierCounts each : counts) {
      sum.windows += each.windows;
      sum.skipped += each.skipped;
      sum.labelled += each.labelled;
      sum.correct += each.correct;
      each.confusion.forEach(sum::count);
    }
    List<ClassifierComparison.Confusion> cells = new ArrayList<>();
    sum.confusion.forEach(
        (cell, n) ->
            cells.add(new ClassifierComparison.Confusion(cell.trueLabel(), cell.label(), n)));
    return new ClassifierComparison.Score(
        key.classifier(),
        key.model(),
        sum.windows,
        sum.skipped,
        sum.labelled,
        sum.labelled == 0 ? null : (double) sum.correct / sum.labelled,
        sum.labelled == 0 ? null : sum.balancedAccuracy(),
        cells,
        latency(counts),
        training,
        counts.size() == 1 ? List.copyOf(counts.get(0).trend) : List.of());
  }

  /** The mean recall of the true labels that have occurred. */
  private double balancedAccuracy() {
    Map<String, Long> totals = new TreeMap<>();
    confusion.forEach((cell, count) -> totals.merge(cell.trueLabel(), count, Long::sum));
    return totals.entrySet().stream()
        .mapToDouble(
            row ->
                (double) confusion.getOrDefault(new Cell(row.getKey(), row.getKey()), 0L)
                    / row.getValue())
        .average()
        .orElseThrow();
  }

  private static ClassifierComparison.@Nullable Latency latency(List<ClassifierCounts> counts) {
    double[] sorted =
        counts.stream().flatMapToDouble(ClassifierCounts::latencies).sorted().toArray();
    if (sorted.length == 0) {
      return null;
    }
    return new ClassifierComparison.Latency(
        sorted[(sorted.length - 1) / 2], sorted[(int) Math.ceil(0.99 * sorted.length) - 1]);
  }

  private DoubleStream latencies() {
    return IntStream.range(0, (int) Math.min(timed, LATENCIES_KEPT)).mapToDouble(i -> latencies[i]);
  }

  long generation() {
    return generation;
  }

  long bytes() {
    return 500 + cellBytes + 4L * latencies.length + 40L * trend.size();
  }
}
