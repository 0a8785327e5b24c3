package org.eegflow.pipeline.internal.file;

import org.eegflow.methods.ClassifierMethod;
import org.eegflow.methods.Configured;
import org.eegflow.pipeline.internal.model.Decision;

/**
 * One way to fit a classifier entry, with one value for each setting.
 *
 * @param title what sets it apart from the entry's other candidates
 */
public record Candidate(
    FeatureRecipe features,
    Configured<ClassifierMethod> classifier,
    Decision decision,
    String title,
    Place place) {
  /** Equal for candidates that give equal scores. */
  public String key() {
    return features.key() + " " + classifier.toValue().show();
  }
}
