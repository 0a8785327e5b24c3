package org.eegflow.methods.internal.linear;

/**
 * The inner loops of matrix products and eigen-decomposition. Each column has a lane of its own and
 * nothing is fused, so every implementation gives the same bits on every processor.
 */
public interface MatrixKernels {
  String VECTOR_CLASS = "org.eegflow.methods.internal.linear.vector.VectorMatrixKernels";

  /**
   * Except in {@link #multiply}, rows are padded to a multiple of this, and a kernel may run on
   * past {@code size} to the next such multiple.
   */
  int PADDING = 16;

  /**
   * Fills a zero {@code product} with A B, which has {@link #PADDING} columns or more. With {@code
   * upper}, entries under the diagonal may be left out.
   */
  void multiply(double[][] a, double[][] b, double[][] product, boolean upper);

  /** out = Σ weights[i] rows[i] over the leading {@code size × size} block. */
  void combine(double[][] rows, int size, double[] weights, double[] out);

  /** Subtracts u vᵀ from the leading {@code size × size} block; v is zero beyond it. */
  void subtractOuter(double[][] rows, int size, double[] u, double[] v);

  /**
   * Rotates rows i and i + 1 of a square matrix, for i from {@code last − 1} down to {@code first}.
   */
  void rotate(double[][] rows, int first, int last, double[] cosines, double[] sines);
}
