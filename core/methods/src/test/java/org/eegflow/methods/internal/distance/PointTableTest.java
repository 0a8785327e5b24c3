package org.eegflow.methods.internal.distance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eegflow.methods.internal.linear.Matrices;
import org.eegflow.methods.internal.simd.Kernels;
import org.junit.jupiter.api.Test;

class PointTableTest {
  private static final TileKernels VECTOR =
      Kernels.vector(TileKernels.class, TileKernels.VECTOR_CLASS).orElseThrow();
  private static final TileKernels SCALAR = new ScalarTileKernels();

  private static float[] row(PointTable table, float[] query, int count) {
    float[] row = table.newRow();
    table.compare(query, row);
    return Arrays.copyOf(row, count);
  }

  private static double exact(Measure measure, double p, double q) {
    return switch (measure) {
      case DOT -> p * q;
      case SQUARED_DISTANCE -> (p - q) * (p - q);
      case DIVERGENCE -> (p - q) * Math.log(p / q) / 2;
    };
  }

  @Property(tries = 120, seed = "1")
  void twinsGiveTheSameBitsAndTheDefinitionsValue(
      @ForAll Measure measure,
      @ForAll @IntRange(min = 1, max = 131) int count,
      @ForAll @IntRange(min = 1, max = 75) int length) {
    Random random = new Random(count * 100L + length);
    float[][] points = new float[count][];
    Arrays.setAll(points, p -> Matrices.toFloats(random.doubles(length, 1e-6, 1).toArray()));
    float[] query = points[count / 2];
    float[] row = row(new PointTable(measure, points, VECTOR), query, count);
    assertThat(row).isEqualTo(row(new PointTable(measure, points, SCALAR), query, count));
    for (int p = 0; p < count; p++) {
      float[] point = points[p];
      double expected =
          IntStream.range(0, length).mapToDouble(i -> exact(measure, query[i], point[i])).sum();
      assertThat((double) row[p]).isCloseTo(expected, within(1e-5 * expected + 1e-8));
    }
  }

  @Property(tries = 100, seed = "1")
  void screenNeverExceedsTheDivergenceInEitherTwin(
      @ForAll @IntRange(min = 2, max = 140) int count,
      @ForAll @IntRange(min = 1, max = 75) int length,
      @ForAll @IntRange(min = -8, max = 2) int scatter) {
    Random random = new Random(count * 100L + length);
    // From points that differ only in their last bits to zeros and values near overflow.
    double[] logs = random.doubles(length, -6, 0).toArray();
    float[][] points = new float[count][];
    Arrays.setAll(
        points,
        p ->
            Matrices.toFloats(
                Arrays.stream(logs)
                    .map(
                        log ->
                            Math.exp(log + Math.pow(10, scatter) * random.nextDouble(-1.2, 0.85)))
                    .toArray()));
    int[] ends = {count / 2, count};
    float[] query = points[count / 3];
    float[] exact = row(new PointTable(Measure.DIVERGENCE, points), query, count);
    for (TileKernels kernels : List.of(VECTOR, SCALAR)) {
      DivergenceScreen screen = new DivergenceScreen(points, ends, kernels);
      DivergenceScreen.Bounds bounds = screen.bound(query);
      for (int tile = 0; tile < bounds.ofTiles().length; tile++) {
        float least = Float.MAX_VALUE;
        for (int p = screen.start(tile); p < screen.start(tile + 1); p++) {
          assertThat(screen.exact(bounds, p))
              .isEqualTo(exact[p])
              .isGreaterThanOrEqualTo(bounds.ofPoints()[p]);
          least = Math.min(least, bounds.ofPoints()[p]);
        }
        assertThat(bounds.ofTiles()[tile]).isEqualTo(least);
      }
    }
  }

  @Test
  void screenIsCloseForNearPoints() {
    float[][] points = {{0.2f, 0.3f, 0.5f}, {0.25f, 0.35f, 0.4f}};
    DivergenceScreen screen = new DivergenceScreen(points, new int[] {2});
    DivergenceScreen.Bounds bounds = screen.bound(points[0]);
    assertThat(bounds.ofPoints()[1]).isGreaterThan(0.98f * screen.exact(bounds, 1));
  }

  @Test
  void decayIsTheExponentialInBothTwins() {
    float[] distances = Matrices.toFloats(new Random(1).doubles(4096, 0, 29).toArray());
    distances[0] = 0;
    distances[1] = Float.POSITIVE_INFINITY;
    float[] vector = distances.clone();
    float[] scalar = distances.clone();
    VECTOR.decay(vector, 2);
    SCALAR.decay(scalar, 2);
    assertThat(vector).isEqualTo(scalar).startsWith(1);
    assertThat(vector[1]).isBetween(0f, 1e-25f);
    for (int i = 2; i < distances.length; i++) {
      assertThat(vector[i] / Math.exp(-2.0 * distances[i])).isCloseTo(1, within(4e-7));
    }
  }
}
