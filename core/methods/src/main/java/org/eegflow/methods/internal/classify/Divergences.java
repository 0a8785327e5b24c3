package org.eegflow.methods.internal.classify;

import java.util.List;
import org.eegflow.methods.FeatureLayout;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Settings;

/** Checks that features and settings suit the KL divergence. */
public final class Divergences {
  private Divergences() {}

  /** The divergence is defined for any values that are not negative, whatever they sum to. */
  public static void check(
      Settings settings, Scaler.Use standardize, FeatureLayout layout, List<float[]> vectors) {
    int line = settings.toValue().line();
    if (standardize == Scaler.Use.ALWAYS) {
      throw new MethodException("kl compares distributions, which cannot be standardized", line);
    }
    for (float[] vector : vectors) {
      for (int f = 0; f < vector.length; f++) {
        if (vector[f] < 0) {
          throw new MethodException(
              "kl needs features that are never negative, such as psd-distribution, but '"
                  + layout.features().get(f).name()
                  + "' is "
                  + vector[f]
                  + " in a training window",
              line);
        }
      }
    }
  }
}
