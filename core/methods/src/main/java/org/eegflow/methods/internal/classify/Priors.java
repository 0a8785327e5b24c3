package org.eegflow.methods.internal.classify;

import java.util.Arrays;
import org.eegflow.methods.TrainingSet;

/** The classes' prior probabilities. */
public final class Priors {
  private Priors() {}

  /** The logarithm of each class's weighted share of the training vectors. */
  public static double[] logs(TrainingSet<?> training, double[] classWeights) {
    int[] counts = training.counts();
    double[] logs = new double[counts.length];
    // Rounded to float, so that balanced classes are exactly equal.
    Arrays.setAll(logs, c -> Math.log((float) (classWeights[c] * counts[c] / training.size())));
    return logs;
  }
}
