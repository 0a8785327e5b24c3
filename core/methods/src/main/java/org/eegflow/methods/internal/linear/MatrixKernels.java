package org.eegflow.methods.internal.linear;

/**
 * The inner loops of matrix products and eigen-decomposition. Each column has a lane of its own and
 * nothing is fused, so every implementation gives the same bits on every processor.
 */
public interface MatrixKernels {
  String VECTOR_CLASS = "org.eegflow.methods.internal.linear.vector.VectorMatrixKernels";

  /**
   * Rows are padded to a multiple of this, and a kernel may run on past {@code size} to the next.
   */
  int PADDING = 32;

  /** The columns of a product that are computed together. */
  int STRIP = 16;

  /**
   * Writes the first {@code rows} rows of A B, or a few more, to {@code product} from {@code
   * column} on. The strip is B, stored {@code [row][STRIP]}.
   */
  void multiply(double[][] a, int rows, double[] strip, double[][] product, int column);

  /** out = Σ weights[i] rows[i] over the leading {@code size × size} block. */
  void combine(double[][] rows, int size, double[] weights, double[] out);

  /** Subtracts u vᵀ from the leading {@code size × size} block; v is zero beyond it. */
  void subtractOuter(double[][] rows, int size, double[] u, double[] v);

  /**
   * Rotates rows i and i + 1 of a panel, {@code [row][PADDING]}, for i from {@code last − 1} down
   * to {@code first}.
   */
  void rotate(double[] panel, int first, int last, double[] cosines, double[] sines);
}
