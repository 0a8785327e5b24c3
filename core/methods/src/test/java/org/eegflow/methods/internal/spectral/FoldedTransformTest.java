package org.eegflow.methods.internal.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eegflow.methods.internal.linear.Matrices;
import org.eegflow.methods.internal.simd.Kernels;

class FoldedTransformTest {
  @Property(tries = 60, seed = "1")
  void bothTwinsGiveTheBinsOfTheWholeTransform(
      @ForAll @IntRange(min = 8, max = 260) int quarter,
      @ForAll @IntRange(min = 2, max = 7) int first,
      @ForAll @IntRange(min = 1, max = 70) int count) {
    int length = 4 * quarter;
    int end = Math.min(first + count, length / 2);
    assertThat(FoldedTransform.suits(length, first, end)).isTrue();
    Random random = new Random(quarter);
    float[] samples = new float[length];
    for (int i = 0; i < length; i++) {
      samples[i] = (float) (30_000 + 0.2 * i + 10 * random.nextGaussian());
    }
    int[] firsts = IntStream.range(first, end).toArray();
    int[] ends = IntStream.range(first + 1, end + 1).toArray();
    // Four channels, so that the last is alone in its group.
    float[] other = Matrices.toFloats(random.doubles(length).toArray());
    float[][] window = {other, samples, other, samples};
    FoldKernels vector = Kernels.vector(FoldKernels.class, FoldKernels.VECTOR_CLASS).orElseThrow();
    double[][] all = new FoldedTransform(length, first, end, vector).powers(window, firsts, ends);
    assertThat(all)
        .isDeepEqualTo(
            new FoldedTransform(length, first, end, new ScalarFoldKernels())
                .powers(window, firsts, ends));
    double[] powers = all[3];
    assertThat(all[1]).isEqualTo(powers);
    Periodogram whole = Periodogram.of(length);
    double[] spectrum = whole.spectrum(samples);
    for (int band = 0; band < powers.length; band++) {
      double expected = whole.power(spectrum, firsts[band], ends[band]);
      assertThat(powers[band]).isCloseTo(expected, within(1e-4 * expected + 1e-6));
    }
  }
}
