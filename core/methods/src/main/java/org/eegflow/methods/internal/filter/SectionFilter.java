package org.eegflow.methods.internal.filter;

import java.util.Arrays;
import org.eegflow.methods.Filter;
import org.eegflow.methods.SignalShape;
import org.eegflow.methods.State;

/**
 * A cascade of second-order sections in transposed direct form II, started in the steady state of
 * the first sample. A section is {@code b0, b1, b2, a1, a2}.
 */
final class SectionFilter implements Filter {
  /** Far below float32, but keeps a silent channel's state out of the slow subnormal range. */
  private static final double FLOOR = 1e-100;

  private final SignalShape shape;
  private final double[][] sections;
  private double[][] delays = new double[0][];

  SectionFilter(SignalShape shape, double[][] sections) {
    this.shape = shape;
    this.sections = sections;
  }

  @Override
  public SignalShape output() {
    return shape;
  }

  @Override
  public float[][] push(float[][] samples) {
    int length = samples[0].length;
    if (delays.length == 0 && length > 0) {
      delays = Arrays.stream(samples).map(row -> steadyState(row[0])).toArray(double[][]::new);
    }
    float[][] out = new float[samples.length][length];
    double[] work = new double[length];
    for (int c = 0; c < delays.length; c++) {
      for (int i = 0; i < length; i++) {
        work[i] = samples[c][i];
      }
      for (int s = 0; s < sections.length; s += 2) {
        runTwo(work, s, delays[c]);
      }
      for (int i = 0; i < length; i++) {
        out[c][i] = (float) work[i];
      }
    }
    return out;
  }

  /** Two sections in one pass, so that the processor overlaps their feedback loops. */
  private void runTwo(double[] signal, int first, double[] delay) {
    double[] p = sections[first];
    double[] q = first + 1 < sections.length ? sections[first + 1] : new double[] {1, 0, 0, 0, 0};
    double p1 = delay[2 * first];
    double p2 = delay[2 * first + 1];
    double q1 = delay[2 * first + 2];
    double q2 = delay[2 * first + 3];
    for (int i = 0; i < signal.length; i++) {
      double x = signal[i];
      double y = p[0] * x + p1;
      p1 = p[1] * x + p2 - p[3] * y;
      p2 = p[2] * x + FLOOR - p[4] * y;
      double z = q[0] * y + q1;
      q1 = q[1] * y + q2 - q[3] * z;
      q2 = q[2] * y + FLOOR - q[4] * z;
      signal[i] = z;
    }
    delay[2 * first] = p1;
    delay[2 * first + 1] = p2;
    delay[2 * first + 2] = q1;
    delay[2 * first + 3] = q2;
  }

  private double[] steadyState(double input) {
    double[] delay = new double[2 * (sections.length + sections.length % 2)];
    double x = input;
    for (int s = 0; s < sections.length; s++) {
      double[] c = sections[s];
      double y = x * (c[0] + c[1] + c[2]) / (1 + c[3] + c[4]);
      delay[2 * s] = y - c[0] * x;
      delay[2 * s + 1] = c[2] * x - c[4] * y;
      x = y;
    }
    return delay;
  }

  @Override
  public State save() {
    return State.builder().put("delays", copy(delays)).build();
  }

  @Override
  public void restore(State saved) {
    delays = copy(saved.doubleRows("delays"));
  }

  private static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }
}
