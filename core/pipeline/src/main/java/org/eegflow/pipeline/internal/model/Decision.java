package org.eegflow.pipeline.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * How scores become a label.
 *
 * @param smooth the number of windows that vote; 1 for no smoothing
 * @param unsure the score under which the answer is {@link WindowPrediction#UNSURE}; 0 for never
 * @param unfamiliar what becomes of a window whose signal is unlike the training data
 * @param explain the class whose score is traced to channels, if any
 */
public record Decision(int smooth, double unsure, Unfamiliar unfamiliar, @Nullable String explain) {
  /** The choices of the {@code unfamiliar} key. */
  public enum Unfamiliar {
    MARK,
    WITHHOLD,
    IGNORE
  }

  public Decision(int smooth, double unsure) {
    this(smooth, unsure, Unfamiliar.MARK);
  }

  public Decision(int smooth, double unsure, Unfamiliar unfamiliar) {
    this(smooth, unsure, unfamiliar, null);
  }

  public boolean withholds() {
    return unfamiliar == Unfamiliar.WITHHOLD;
  }
}
