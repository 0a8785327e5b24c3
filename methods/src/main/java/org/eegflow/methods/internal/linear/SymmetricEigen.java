package org.eegflow.methods.internal.linear;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.eegflow.methods.MethodException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * S = Vᵀ diag(values) V for a symmetric S.
 *
 * @param values largest first
 * @param vectors a row for each value, of length one
 */
public record SymmetricEigen(double[] values, double[][] vectors) {
  public static SymmetricEigen of(double[][] symmetric) {
    EigenDecomposition_F64<DMatrixRMaj> eigen = decompose(symmetric, true);
    int[] order =
        IntStream.range(0, symmetric.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -eigen.getEigenvalue(i).real))
            .mapToInt(Integer::intValue)
            .toArray();
    return new SymmetricEigen(
        Arrays.stream(order).mapToDouble(i -> eigen.getEigenvalue(i).real).toArray(),
        Arrays.stream(order).mapToObj(i -> eigen.getEigenVector(i).data).toArray(double[][]::new));
  }

  /** The eigenvalues alone, largest first, at a fraction of the cost. */
  public static double[] valuesOf(double[][] symmetric) {
    EigenDecomposition_F64<DMatrixRMaj> eigen = decompose(symmetric, false);
    return IntStream.range(0, symmetric.length)
        .mapToDouble(i -> -eigen.getEigenvalue(i).real)
        .sorted()
        .map(value -> -value)
        .toArray();
  }

  private static EigenDecomposition_F64<DMatrixRMaj> decompose(
      double[][] symmetric, boolean vectors) {
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(symmetric.length, vectors, true);
    if (!eigen.decompose(new DMatrixRMaj(symmetric))) {
      throw new MethodException("a matrix holds values that are not finite");
    }
    return eigen;
  }

  /** The matrix function Vᵀ diag(f(values)) V. */
  public double[][] map(DoubleUnaryOperator function) {
    double[][] weighted = new double[values.length][values.length];
    for (int i = 0; i < values.length; i++) {
      Matrices.addScaled(weighted[i], function.applyAsDouble(values[i]), vectors[i]);
    }
    return Matrices.symmetricProduct(Matrices.transpose(vectors), weighted);
  }

  /** How many eigenvalues exceed {@code tolerance} times the largest. */
  public int rank(double tolerance) {
    return (int)
        Arrays.stream(values).filter(value -> value > Math.max(0, tolerance * values[0])).count();
  }
}
