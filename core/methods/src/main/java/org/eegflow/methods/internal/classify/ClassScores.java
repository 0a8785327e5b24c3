package org.eegflow.methods.internal.classify;

import org.eegflow.methods.Classifier;

/** Turns logits or votes into class scores that sum to one. */
public final class ClassScores {
  /** Odds are exact down to e⁻⁵, about 1 in 150. */
  private static final double EXACT_GAP = 5;

  private static final double WIDEST_GAP = 1e100;

  private ClassScores() {}

  /**
   * The softmax, except that odds fall as 1/gap once a logit's gap to the largest exceeds {@link
   * #EXACT_GAP}. A plain softmax rounds every clear case to exactly 1, and AUC could no longer rank
   * them. Minus infinity marks an absent class.
   */
  public static double[] fromLogits(double[] logits) {
    double top = logits[Classifier.best(logits)];
    double[] odds = new double[logits.length];
    for (int c = 0; c < odds.length; c++) {
      if (logits[c] > Double.NEGATIVE_INFINITY) {
        double gap = Math.min(top - logits[c], WIDEST_GAP);
        odds[c] = StrictMath.exp(-Math.min(gap, EXACT_GAP)) / (1 + Math.max(0, gap - EXACT_GAP));
      }
    }
    return normalize(odds);
  }

  /** Replaces logits by their exact softmax, as a loss needs, and returns ln Σ exp. */
  public static double softmax(double[] logits) {
    double top = logits[Classifier.best(logits)];
    double sum = 0;
    for (int c = 0; c < logits.length; c++) {
      logits[c] = Math.exp(logits[c] - top);
      sum += logits[c];
    }
    normalize(logits);
    return top + Math.log(sum);
  }

  /** Divides the values by their sum, in place. */
  public static double[] normalize(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    for (int c = 0; c < values.length; c++) {
      values[c] /= sum;
    }
    return values;
  }
}
