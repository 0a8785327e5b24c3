package org.eegflow.methods;

import java.util.List;

/** Learns to tell classes apart by their feature vectors. */
public interface ClassifierMethod extends Method {
  /**
   * Fits on finite vectors with single-valued settings; the caller tunes listed ones. Some classes
   * may have no vector, and must then score 0. The result depends on nothing but the arguments.
   */
  State fit(Settings settings, FeatureLayout layout, TrainingSet<float[]> training);

  Classifier load(Settings settings, FeatureLayout layout, State fitted);

  /** Pictures of what was fitted on these vectors, for the report. */
  default List<Figure> figures(
      Settings settings, FeatureLayout layout, State fitted, TrainingSet<float[]> training) {
    return List.of();
  }
}
