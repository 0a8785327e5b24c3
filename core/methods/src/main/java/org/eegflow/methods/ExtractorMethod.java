package org.eegflow.methods;

import java.util.List;

/** Describes a window by a vector of features. */
public interface ExtractorMethod extends Method {
  /** True if {@link #fit} must be called, on training windows only. */
  default boolean learns(Settings settings) {
    return false;
  }

  /** True if fitting needs true labels; otherwise it may be given unlabelled input as one class. */
  default boolean needsLabels(Settings settings) {
    return false;
  }

  default State fit(Settings settings, WindowShape input, TrainingSet<float[][]> training) {
    return State.EMPTY;
  }

  /** Throws a {@link MethodException} if windows of this shape are too short or too slow. */
  Extractor load(Settings settings, WindowShape input, State fitted);

  /** Pictures of the features of some labelled windows, for the report. */
  default List<Figure> figures(
      Settings settings, FeatureLayout layout, TrainingSet<float[]> features) {
    return List.of();
  }
}
