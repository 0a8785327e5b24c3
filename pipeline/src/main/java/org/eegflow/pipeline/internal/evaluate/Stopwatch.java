package org.eegflow.pipeline.internal.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eegflow.pipeline.internal.fit.Trained;
import org.eegflow.pipeline.internal.model.ClassifierRun;
import org.eegflow.pipeline.internal.model.FeatureRun;
import org.eegflow.pipeline.internal.model.FeatureStage;
import org.eegflow.pipeline.internal.model.FeatureVector;
import org.eegflow.pipeline.internal.window.Window;

/** Times fitted stages on single windows, as a live stream brings them. */
final class Stopwatch {
  private final Map<FeatureStage, Timed> features = new HashMap<>();

  private record Timed(List<FeatureVector> vectors, long nanos) {}

  /** The quickest of a few windows, which is the least disturbed by other work. */
  double millisPerWindow(Trained trained) {
    Timed extracted =
        features.computeIfAbsent(trained.features(), stage -> extract(stage, trained.probes()));
    ClassifierRun run = trained.classifier().open(null);
    long nanos =
        quickest(
            extracted.vectors(),
            vector -> trained.classifier().score(List.of(vector)).forEach(run::decide));
    return (extracted.nanos() + nanos) / 1e6;
  }

  private static Timed extract(FeatureStage stage, List<Window> probes) {
    FeatureRun run = stage.open(null);
    List<FeatureVector> vectors = new ArrayList<>();
    long nanos = quickest(probes, window -> vectors.add(stage.extract(run.prepare(window))));
    return new Timed(vectors, nanos);
  }

  private static <T> long quickest(List<T> items, Consumer<T> work) {
    long quickest = items.isEmpty() ? 0 : Long.MAX_VALUE;
    for (T item : items) {
      long start = System.nanoTime();
      work.accept(item);
      quickest = Math.min(quickest, System.nanoTime() - start);
    }
    return quickest;
  }
}
