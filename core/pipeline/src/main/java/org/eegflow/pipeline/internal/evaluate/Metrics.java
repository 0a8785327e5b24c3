package org.eegflow.pipeline.internal.evaluate;

import java.util.Collection;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The scores of some windows. An "unsure" answer counts as wrong.
 *
 * @param windows those that got an answer
 * @param auc absent where the windows hold one class only
 * @param chance the accuracy of always answering with the largest class
 */
public record Metrics(
    int windows,
    double accuracy,
    double balancedAccuracy,
    double kappa,
    OptionalDouble auc,
    double chance) {
  /** Each part weighs the same; the windows are summed. */
  static Metrics mean(Collection<Metrics> parts) {
    Function<ToDoubleFunction<Metrics>, Double> mean =
        score -> parts.stream().mapToDouble(score).average().orElseThrow();
    return new Metrics(
        parts.stream().mapToInt(Metrics::windows).sum(),
        mean.apply(Metrics::accuracy),
        mean.apply(Metrics::balancedAccuracy),
        mean.apply(Metrics::kappa),
        parts.stream().flatMapToDouble(each -> each.auc().stream()).average(),
        mean.apply(Metrics::chance));
  }
}
