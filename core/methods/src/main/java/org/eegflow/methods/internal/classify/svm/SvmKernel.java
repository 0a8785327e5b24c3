package org.eegflow.methods.internal.classify.svm;

import org.eegflow.methods.internal.distance.Measure;
import org.eegflow.methods.internal.distance.PointTable;

/** A kernel with its parameters; those that its type lacks are not read. */
record SvmKernel(Type type, double gamma, int degree, double offset) {
  /** Keeps a polynomial of extreme values finite. */
  private static final double LARGEST = 1e30;

  enum Type {
    RBF(Measure.SQUARED_DISTANCE),
    KL(Measure.DIVERGENCE),
    LINEAR(Measure.DOT),
    POLYNOMIAL(Measure.DOT);

    private final Measure measure;

    Type(Measure measure) {
      this.measure = measure;
    }
  }

  PointTable table(float[][] points) {
    return new PointTable(type.measure, points);
  }

  /** Turns a row of the table's distances or dot products into kernel values. */
  void finish(PointTable table, float[] row) {
    if (type == Type.POLYNOMIAL) {
      for (int i = 0; i < row.length; i++) {
        row[i] = polynomial(row[i]);
      }
    } else if (type != Type.LINEAR) {
      table.decay(row, (float) Math.max(Float.MIN_NORMAL, Math.min(gamma, Float.MAX_VALUE)));
    }
  }

  /** K(x, x), rounded as in a row. */
  double self(float[] point) {
    if (type.measure != Measure.DOT) {
      return 1;
    }
    float dot = 0;
    for (float value : point) {
      dot += value * value;
    }
    return type == Type.LINEAR ? dot : polynomial(dot);
  }

  private float polynomial(float dot) {
    double base = gamma * dot + offset;
    double power = base;
    for (int i = 1; i < degree; i++) {
      power *= base;
    }
    return (float) (Math.abs(power) > LARGEST ? Math.copySign(LARGEST, power) : power);
  }
}
