package org.eegflow.methods.internal.nonlinear;

/** The sum of the logarithms of many numbers, as a product that is rescaled now and then. */
final class LogSum {
  private double product = 1;
  private double logs;

  /** Takes any positive number within the range of a float. */
  void add(double value) {
    product *= value;
    if (product > 1e250 || product < 1e-250) {
      logs += Math.log(product);
      product = 1;
    }
  }

  double sum() {
    return logs + Math.log(product);
  }
}
