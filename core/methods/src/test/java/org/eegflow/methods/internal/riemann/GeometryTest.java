package org.eegflow.methods.internal.riemann;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.eegflow.methods.internal.features.Extraction.assertClose;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;
import org.eegflow.methods.internal.features.Extraction;
import org.eegflow.methods.internal.linear.Matrices;
import org.junit.jupiter.api.Test;

@PropertyDefaults(tries = 40)
class GeometryTest {
  private static double[][] square(Random random, int size) {
    double[][] matrix = Matrices.toDoubles(Extraction.noise(random, size, size));
    Matrices.addScaled(matrix, 40, Matrices.identity(size));
    return matrix;
  }

  /** Its logarithm is a random symmetric matrix, so it lies far from the others. */
  private static double[][] positive(Random random, int size) {
    double[][] noise = Matrices.toDoubles(Extraction.noise(random, size, size));
    double[][] symmetric = Matrices.transpose(noise);
    Matrices.addScaled(symmetric, 1, noise);
    return Riemann.exp(Matrices.scaled(0.06, symmetric));
  }

  @Property(seed = "1")
  void distanceIsASymmetricMetricThatMixingChannelsDoesNotChange(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int size) {
    Random random = new Random(seed);
    double[][] a = positive(random, size);
    double[][] b = positive(random, size);
    double[][] c = positive(random, size);
    double[][] mixing = square(random, size);
    double distance = Riemann.distance(a, b);
    assertThat(Riemann.distance(b, a)).isCloseTo(distance, within(1e-6));
    assertThat(Riemann.distance(Matrices.congruence(mixing, a), Matrices.congruence(mixing, b)))
        .isCloseTo(distance, within(1e-5));
    assertThat(Riemann.distance(a, c) + Riemann.distance(c, b)).isGreaterThan(distance - 1e-9);
    double[] tangent = Matrices.toDoubles(Riemann.tangent(Riemann.inverseRoot(a), b));
    assertThat(Math.sqrt(Matrices.dot(tangent, tangent))).isCloseTo(distance, within(1e-5));
  }

  @Property(seed = "1")
  void theMeanIsAFixedPointAndMovesWithTheChannels(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 8) int size,
      @ForAll @IntRange(min = 1, max = 7) int count) {
    Random random = new Random(seed);
    List<double[][]> matrices = Stream.generate(() -> positive(random, size)).limit(count).toList();
    double[][] mean = Riemann.mean(matrices);
    double[][] whitener = Riemann.inverseRoot(mean);
    double[][] pull =
        Matrices.average(
            matrices.stream()
                .map(each -> Riemann.log(Matrices.congruence(whitener, each)))
                .toList());
    assertThat(Math.sqrt(Matrices.dot(pull, pull))).isLessThan(2e-6);
    double[][] mixing = square(random, size);
    assertClose(
        Riemann.mean(matrices.stream().map(each -> Matrices.congruence(mixing, each)).toList()),
        Matrices.congruence(mixing, mean),
        1e-5);
  }

  @Property(seed = "1")
  void aGeodesicIsTravelledEvenlyAndPassesTheMean(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int size) {
    Random random = new Random(seed);
    double[][] a = positive(random, size);
    double[][] b = positive(random, size);
    assertThat(Riemann.distance(a, Riemann.geodesic(a, b, 0.3)))
        .isCloseTo(0.3 * Riemann.distance(a, b), within(1e-6));
    assertClose(Riemann.geodesic(a, b, 0.5), Riemann.mean(List.of(a, b)), 1e-5);
    assertClose(Riemann.exp(Riemann.log(a)), a, 1e-10);
    assertClose(Riemann.fromUpper(Riemann.upper(a)), a, 1e-6);
  }

  @Test
  void diagonalMatricesFollowTheGeometryOfLogarithms() {
    double[][] a = {{1, 0}, {0, 100}};
    double[][] b = {{4, 0}, {0, 1}};
    assertThat(Riemann.distance(a, b))
        .isCloseTo(Math.hypot(Math.log(4), Math.log(100)), within(1e-12));
    assertClose(Riemann.mean(List.of(a, b)), new double[][] {{2, 0}, {0, 10}}, 1e-9);
  }
}
