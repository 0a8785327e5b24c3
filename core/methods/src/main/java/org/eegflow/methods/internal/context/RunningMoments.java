package org.eegflow.methods.internal.context;

import org.eegflow.methods.State;
import org.eegflow.methods.internal.linear.Matrices;

/**
 * Each feature's mean and variance so far. Vector k has the weight w = 1 / min(k, span): with d = x
 * − mean, the mean gains w d and the variance becomes (1 − w) (variance + w d²). Up to the span
 * these are the plain moments; after it, older vectors fade exponentially.
 */
final class RunningMoments {
  private final long count;
  private final double[] means;
  private final double[] variances;

  /** The moments that {@link #save} gave, or none, with one more vector. */
  RunningMoments(State saved, float[] values, int span) {
    boolean first = !saved.has("count");
    count = first ? 1 : Math.min(saved.whole("count") + 1, span);
    means = first ? new double[values.length] : saved.doubles("means").clone();
    variances = first ? new double[values.length] : saved.doubles("variances").clone();
    double weight = 1.0 / count;
    for (int i = 0; i < values.length; i++) {
      double distance = values[i] - means[i];
      means[i] += weight * distance;
      variances[i] = (1 - weight) * (variances[i] + weight * distance * distance);
    }
  }

  float[] means() {
    return Matrices.toFloats(means);
  }

  /** Standard deviations from the mean; 0 for a feature that has not varied. */
  float[] standardize(float[] values) {
    float[] scaled = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      scaled[i] = variances[i] > 0 ? (float) ((values[i] - means[i]) / Math.sqrt(variances[i])) : 0;
    }
    return scaled;
  }

  State save() {
    return State.builder()
        .put("count", count)
        .put("means", means)
        .put("variances", variances)
        .build();
  }
}
