package org.eegflow.pipeline.internal.evaluate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eegflow.pipeline.internal.fit.FittedCandidate;
import org.eegflow.pipeline.internal.model.ClassifierRun;
import org.eegflow.pipeline.internal.model.FeatureRun;
import org.eegflow.pipeline.internal.model.FeatureStage;
import org.eegflow.pipeline.internal.model.FeatureVector;
import org.eegflow.pipeline.internal.window.Window;

/** Times fitted stages on single windows, as a live stream brings them. */
final class Stopwatch {
  private static final int FEWEST_RUNS = 3;
  private static final int MOST_RUNS = 30;
  private static final long BUDGET_NANOS = 250_000_000;

  private final Map<FeatureStage, Timed> features = new HashMap<>();

  private record Timed(List<FeatureVector> vectors, long nanos) {}

  /** The quickest of a few windows, which is the least disturbed by other work. */
  double millisPerWindow(FittedCandidate trained) {
    Timed extracted =
        features.computeIfAbsent(
            trained.features(), stage -> extract(stage, trained.timingWindows()));
    ClassifierRun run = trained.classifier().open(null);
    long nanos =
        quickest(
            extracted.vectors(),
            vector -> trained.classifier().score(List.of(vector)).forEach(run::decide));
    return (extracted.nanos() + nanos) / 1e6;
  }

  private static Timed extract(FeatureStage stage, List<Window> timingWindows) {
    FeatureRun run = stage.open(null);
    Map<Window, FeatureVector> vectors = new HashMap<>();
    long nanos =
        quickest(
            timingWindows,
            window -> vectors.put(window, run.addContext(stage.extract(run.prepare(window)))));
    return new Timed(List.copyOf(vectors.values()), nanos);
  }

  /** Repeats the items, since the first runs are of code that is not yet compiled. */
  private static <T> long quickest(List<T> items, Consumer<T> work) {
    if (items.isEmpty()) {
      return 0;
    }
    long quickest = Long.MAX_VALUE;
    long spent = 0;
    for (int run = 0; run < FEWEST_RUNS || (run < MOST_RUNS && spent < BUDGET_NANOS); run++) {
      long start = System.nanoTime();
      work.accept(items.get(run % items.size()));
      long nanos = System.nanoTime() - start;
      quickest = Math.min(quickest, nanos);
      spent += nanos;
    }
    return quickest;
  }
}
