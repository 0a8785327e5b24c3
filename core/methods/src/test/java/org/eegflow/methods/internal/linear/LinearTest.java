package org.eegflow.methods.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.eegflow.methods.internal.features.Extraction.assertClose;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.internal.features.Extraction;
import org.eegflow.methods.internal.simd.Kernels;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinearTest {
  private static double[][] random(long seed, int rows, int columns) {
    return Matrices.toDoubles(Extraction.noise(new Random(seed), rows, columns));
  }

  private static MatrixKernels vector() {
    return Kernels.vector(MatrixKernels.class, MatrixKernels.VECTOR_CLASS).orElseThrow();
  }

  @Property(tries = 40, seed = "1")
  void productsAgreeWithEjml(
      @ForAll @IntRange(min = 1, max = 21) int rows,
      @ForAll @IntRange(min = 1, max = 9) int inner,
      @ForAll @IntRange(min = 1, max = 41) int columns) {
    double[][] a = random(1, rows, inner);
    double[][] b = random(2, inner, columns);
    assertClose(
        Matrices.multiply(a, b),
        CommonOps_DDRM.mult(new DMatrixRMaj(a), new DMatrixRMaj(b), null).get2DData(),
        1e-14);
    double[][] transposed = Matrices.transpose(b);
    assertThat(Matrices.multiplyTransposed(a, transposed)).isDeepEqualTo(Matrices.multiply(a, b));
    assertThat(Matrices.gram(transposed)).isDeepEqualTo(Matrices.multiply(transposed, b));
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 17, 23, 31, 32, 33, 64})
  void vectorKernelsGiveTheBitsOfTheScalarOnes(int size) {
    double[][] a = random(1, size - 13, 7);
    double[][] b = random(2, 7, size);
    assertThat(Products.of(a, b, false, false, vector()))
        .isDeepEqualTo(Products.of(a, b, false, false, ScalarMatrixKernels.INSTANCE));

    double[][] matrix = Matrices.gram(random(3, size, size));
    SymmetricEigen scalar =
        new EigenSolver(matrix, ScalarMatrixKernels.INSTANCE).valuesAndVectors();
    SymmetricEigen fast = new EigenSolver(matrix, vector()).valuesAndVectors();
    assertThat(fast.values()).isEqualTo(scalar.values());
    assertThat(fast.vectors()).isDeepEqualTo(scalar.vectors());
  }

  @Property(tries = 60, seed = "1")
  void eigenvaluesAgreeWithEjmlAtAnyRankAndScale(
      @ForAll @IntRange(min = 1, max = 24) int size,
      @ForAll @IntRange(min = 1, max = 30) int rank,
      @ForAll @IntRange(min = -60, max = 60) int exponent) {
    double[][] matrix =
        Matrices.scaled(Math.pow(10, exponent), Matrices.gram(random(size, size, rank)));
    SymmetricEigen eigen = assertDecomposes(matrix);
    double[] singular = SingularOps_DDRM.singularValues(new DMatrixRMaj(matrix));
    assertClose(new double[][] {eigen.values()}, new double[][] {singular}, 1e-12);
    assertThat(eigen.rank(1e-12)).isEqualTo(Math.min(size, rank));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-3, 1e-14})
  void longSweepsOverTinyLinksDoNotUnderflow(double link) {
    double[][] matrix = Matrices.identity(120);
    for (int i = 1; i < matrix.length; i++) {
      matrix[i][i - 1] = link;
      matrix[i - 1][i] = link;
    }
    double[] values = assertDecomposes(matrix).values();
    for (int i = 0; i < values.length; i++) {
      assertThat(values[i])
          .isCloseTo(
              1 + 2 * link * Math.cos(Math.PI * (i + 1) / (values.length + 1)), within(1e-13));
    }
  }

  @Test
  void specialMatricesDecompose() {
    assertThat(assertDecomposes(new double[5][5]).values()).containsOnly(0);
    assertThat(assertDecomposes(Matrices.identity(20)).values()).containsOnly(1);
    assertThat(assertDecomposes(new double[][] {{0, 2, 0}, {2, 0, 0}, {0, 0, 1}}).values())
        .containsExactly(new double[] {2, 1, -2}, within(1e-14));
    double[][] graded = random(1, 20, 40);
    Arrays.setAll(
        graded, i -> Matrices.scaled(Math.pow(10, -7 * (i % 20)), new double[][] {graded[i]})[0]);
    assertDecomposes(Matrices.gram(graded));
  }

  @Test
  void eigenvaluesThatDifferOnlyByRoundingAreFound() {
    for (int seed = 0; seed < 3000; seed++) {
      int size = 2 + seed % 5;
      double[][] matrix = Matrices.identity(size);
      Matrices.addScaled(
          matrix, Math.pow(10, -19 + seed % 4), Matrices.gram(random(seed, size, 2)));
      assertDecomposes(matrix);
    }
  }

  @Test
  void aMatrixThatIsNotFiniteIsRefused() {
    assertThatThrownBy(() -> SymmetricEigen.of(new double[][] {{1, Double.NaN}, {Double.NaN, 1}}))
        .isInstanceOf(MethodException.class);
  }

  private static SymmetricEigen assertDecomposes(double[][] matrix) {
    SymmetricEigen eigen = SymmetricEigen.of(matrix);
    assertClose(eigen.map(value -> value), matrix, 1e-13);
    assertClose(Matrices.gram(eigen.vectors()), Matrices.identity(matrix.length), 1e-13);
    assertThat(SymmetricEigen.valuesOf(matrix)).isEqualTo(eigen.values());
    return eigen;
  }
}
