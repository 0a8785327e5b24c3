package org.eegflow.methods.internal.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.eegflow.methods.internal.features.Extraction.extract;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.eegflow.methods.Settings;
import org.eegflow.methods.internal.features.Extraction;
import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.linear.Matrices;
import org.eegflow.testing.internal.TestData;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NonlinearTest {
  private static Embedding estimate(float[] samples, String... settings) {
    return new EmbeddingSearch(Settings.of(new Nonlinear(), settings)).of(RankedSeries.of(samples));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bonn/A_Z/Z001.txt", "bonn/D_F/F001.txt", "bonn/E_S/S001.txt"})
  void bonnMatchesTheReference(String file) throws IOException {
    JsonNode reference = TestData.reference("nonlinear").get(file);
    float[] samples = Extraction.columns(file)[0];
    assertThat(estimate(samples))
        .isEqualTo(
            new Embedding(reference.get("dimension").asInt(), reference.get("delay").asInt()));
    ArrayNode expected = JsonNodeFactory.instance.arrayNode();
    Stream.of(
            "hurst",
            "approximate_entropy",
            "correlation_dimension",
            "approximate_entropy_dimension_2_delay_1")
        .forEach(key -> expected.add(reference.get(key)));
    Extraction.assertMatches(
        Series.concatenate(
            List.of(
                extract("nonlinear", 173.61, samples),
                extract("nonlinear measures=entropy dimension=2 delay=1", 173.61, samples))),
        expected,
        0);
  }

  /** Its x, every 0.02 time units, by the midpoint rule in small steps. */
  private static float[] lorenz() {
    double[] state = {1, 1, 20};
    UnaryOperator<double[]> slope =
        s ->
            new double[] {
              10 * (s[1] - s[0]), s[0] * (28 - s[2]) - s[1], s[0] * s[1] - 8 * s[2] / 3
            };
    float[] x = new float[11_000];
    for (int step = 0; step < 20 * x.length; step++) {
      double[] middle = state.clone();
      Matrices.addScaled(middle, 0.0005, slope.apply(state));
      Matrices.addScaled(state, 0.001, slope.apply(middle));
      x[step / 20] = (float) state[0];
    }
    return Arrays.copyOfRange(x, 1000, x.length);
  }

  @Test
  void theLorenzAttractorHasItsKnownDimension() {
    float[] x = lorenz();
    assertThat(extract("nonlinear measures=dimension dimension=4 delay=9 radius=0.2", 50, x)[0])
        .isCloseTo(2.03f, within(0.05f));
    Embedding embedding = estimate(x, "false-share", "0.01");
    assertThat(embedding.delay()).isBetween(8, 10);
    assertThat(embedding.dimension()).isEqualTo(3);
  }

  @Test
  void theHenonMapUnfoldsInTwoDimensionsAndHasItsKnownDimension() {
    double[] x = new double[5100];
    for (int t = 2; t < x.length; t++) {
      x[t] = 1 - 1.4 * x[t - 1] * x[t - 1] + 0.3 * x[t - 2];
    }
    float[] samples = Matrices.toFloats(Arrays.copyOfRange(x, 100, x.length));
    assertThat(estimate(samples, "delay", "1").dimension()).isEqualTo(2);
    float[] measures =
        extract("nonlinear measures=dimension,entropy delay=1 radius=0.1", 1, samples);
    assertThat(measures[0]).isCloseTo(1.21f, within(0.05f));
    // Approximate entropy lies a little above the map's Lyapunov exponent of 0.42.
    assertThat(measures[1]).isBetween(0.42f, 0.5f);
  }

  /** Exact fractional Gaussian noise, by Davies and Harte's circulant embedding. */
  private static float[] fractionalNoise(double hurst, int length) {
    int size = 2 * length;
    double[] data = new double[2 * size];
    for (int i = 0; i < size; i++) {
      int lag = Math.min(i, size - i);
      data[2 * i] =
          (Math.pow(lag + 1, 2 * hurst)
                  - 2 * Math.pow(lag, 2 * hurst)
                  + Math.pow(Math.abs(lag - 1), 2 * hurst))
              / 2;
    }
    DoubleFFT_1D transform = new DoubleFFT_1D(size);
    transform.complexForward(data);
    Random random = new Random(1);
    for (int i = 0; i < size; i++) {
      double amplitude = Math.sqrt(data[2 * i] / size);
      data[2 * i] = amplitude * random.nextGaussian();
      data[2 * i + 1] = amplitude * random.nextGaussian();
    }
    transform.complexForward(data);
    return Extraction.series(length, t -> data[2 * t]);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.5, 0.7, 0.85})
  void fractionalNoiseHasItsHurstExponent(double hurst) {
    // R/S is known to pull estimates towards 0.7.
    assertThat((double) extract("nonlinear measures=hurst", 1, fractionalNoise(hurst, 1 << 15))[0])
        .isCloseTo(hurst, within(0.08));
  }

  @Test
  void whiteNoiseHasTheEntropiesThatTheoryGives() {
    float[][] noise = Extraction.noise(new Random(1), 1, 10_000);
    // Two samples lie within 0.2 SD of each other with probability erf(0.1).
    assertThat((double) extract("sample-entropy", 1, noise)[0])
        .isCloseTo(-Math.log(0.11246), within(0.02));
    assertThat(extract("permutation-entropy order=4", 1, noise)[0]).isCloseTo(1, within(0.002f));
  }

  @Test
  void permutationEntropyGivesBandtAndPompesExample() {
    // Its five patterns occur twice, twice and once.
    double entropy = -(0.8 * Math.log(0.4) + 0.2 * Math.log(0.2)) / Math.log(6);
    assertThat((double) extract("permutation-entropy", 1, new float[] {4, 7, 9, 10, 6, 11, 3})[0])
        .isCloseTo(entropy, within(1e-6));
  }
}
