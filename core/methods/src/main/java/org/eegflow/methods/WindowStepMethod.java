package org.eegflow.methods;

import java.util.List;

/** A step of {@code prepare}: turns a window into another window before features are taken. */
public interface WindowStepMethod extends Method {
  /** True if {@link #fit} must be called, on training windows only. */
  default boolean learns(Settings settings) {
    return false;
  }

  default State fit(Settings settings, WindowShape input, TrainingSet<float[][]> training) {
    return State.EMPTY;
  }

  WindowStep load(Settings settings, WindowShape input, State fitted);

  /** Pictures of what was fitted, for the report. */
  default List<Figure> figures(Settings settings, WindowShape input, State fitted) {
    return List.of();
  }
}
