package org.eegflow.methods.internal.distance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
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
