package org.eegflow.methods.internal.classify;

import java.util.Arrays;
import java.util.List;
import org.eegflow.methods.State;
import org.eegflow.methods.internal.linear.Matrices;

/** Shifts and scales each feature. Without factors it leaves vectors as they are. */
public record Scaler(double[] mean, double[] factor) {
  public static final Scaler NONE = new Scaler(new double[0], new double[0]);

  /** Values are clipped to this many standard deviations, so a sum of squares cannot overflow. */
  private static final double LIMIT = 1e6;

  /** Whether to standardize. */
  public enum Use {
    AUTO,
    ALWAYS,
    NEVER;

    /** The scaler for this choice, where {@code usually} is what {@code auto} stands for. */
    public Scaler fit(List<float[]> vectors, boolean usually) {
      return this == ALWAYS || (this == AUTO && usually) ? standardizing(vectors) : NONE;
    }
  }

  /** To mean 0 and standard deviation 1; a constant feature always becomes 0. */
  public static Scaler standardizing(List<float[]> vectors) {
    FeatureMoments moments = FeatureMoments.of(vectors);
    double[] factor = new double[moments.mean().length];
    Arrays.setAll(factor, f -> moments.varies(f) ? 1 / Math.sqrt(moments.variance()[f]) : 0);
    return new Scaler(moments.mean(), factor);
  }

  /** The same shift, and constant features still 0, but no change of scale. */
  public Scaler centringOnly() {
    return new Scaler(mean, Arrays.stream(factor).map(Math::signum).toArray());
  }

  public static Scaler from(State state) {
    return new Scaler(state.doubles("mean"), state.doubles("factor"));
  }

  public State toState() {
    return State.builder().put("mean", mean).put("factor", factor).build();
  }

  /** In double precision and without a limit; not for {@link #NONE}. */
  public double[] applyExactly(float[] vector) {
    double[] scaled = Matrices.toDoubles(vector);
    for (int f = 0; f < scaled.length; f++) {
      scaled[f] = (scaled[f] - mean[f]) * factor[f];
    }
    return scaled;
  }

  public float[] apply(float[] vector) {
    if (factor.length == 0) {
      return vector;
    }
    float[] scaled = new float[factor.length];
    for (int f = 0; f < scaled.length; f++) {
      double value = (vector[f] - mean[f]) * factor[f];
      scaled[f] = (float) (Math.abs(value) > LIMIT ? Math.copySign(LIMIT, value) : value);
    }
    return scaled;
  }

  public float[][] apply(List<float[]> vectors) {
    float[][] scaled = new float[vectors.size()][];
    Arrays.setAll(scaled, i -> apply(vectors.get(i)));
    return scaled;
  }
}
