package org.eegflow.pipeline;

import java.util.List;
import org.eegflow.pipeline.internal.evaluate.Evaluation;
import org.eegflow.pipeline.internal.evaluate.JsonSummary;

/** What {@link Study#evaluate} found. Immutable. */
public final class EvaluationResult {
  private final Evaluation evaluation;

  EvaluationResult(Evaluation evaluation) {
    this.evaluation = evaluation;
  }

  /** The split that was used, such as {@code by-subject}. */
  public String split() {
    return evaluation.split().toString();
  }

  /** Leaks, and whatever else a reader of the scores must know. Show them beside the scores. */
  public List<String> warnings() {
    return List.copyOf(evaluation.warnings());
  }

  /** By accuracy, the best first. */
  public List<ClassifierScores> classifiers() {
    return evaluation.classifiers().stream().map(ClassifierScores::new).toList();
  }

  /** The full result, as {@code eegflow evaluate --json} prints it. */
  public String toJson() {
    return JsonSummary.render(evaluation);
  }
}
