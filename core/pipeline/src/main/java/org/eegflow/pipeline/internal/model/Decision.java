package org.eegflow.pipeline.internal.model;

/**
 * How scores become a label.
 *
 * @param smooth the number of windows that vote; 1 for no smoothing
 * @param unsure the score under which the answer is {@link WindowPrediction#UNSURE}; 0 for never
 * @param unfamiliar what becomes of a window whose signal is unlike the training data
 */
public record Decision(int smooth, double unsure, Unfamiliar unfamiliar) {
  /** The choices of the {@code unfamiliar} key. */
  public enum Unfamiliar {
    MARK,
    WITHHOLD,
    IGNORE
  }

  public Decision(int smooth, double unsure) {
    this(smooth, unsure, Unfamiliar.MARK);
  }

  public boolean withholds() {
    return unfamiliar == Unfamiliar.WITHHOLD;
  }
}
