package org.eegflow.methods.internal.profile;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Quantiles of the values that are not NaN; NaN if there is none. */
final class Quantiles {
  private Quantiles() {}

  static double median(int count, IntToDoubleFunction value) {
    return of(0.5, count, value);
  }

  /** Interpolates between neighbouring values, as NumPy does. */
  static double of(double share, int count, IntToDoubleFunction value) {
    double[] known = new double[count];
    int size = 0;
    for (int i = 0; i < count; i++) {
      known[size] = value.applyAsDouble(i);
      size += Double.isNaN(known[size]) ? 0 : 1;
    }
    if (size == 0) {
      return Double.NaN;
    }
    Arrays.sort(known, 0, size);
    double at = share * (size - 1);
    int below = (int) at;
    return known[below] + (at - below) * (known[Math.min(below + 1, size - 1)] - known[below]);
  }
}
