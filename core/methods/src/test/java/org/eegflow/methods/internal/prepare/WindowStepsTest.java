package org.eegflow.methods.internal.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.WindowStep;
import org.eegflow.methods.WindowStepMethod;
import org.eegflow.methods.internal.linear.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowStepsTest {
  private static WindowStep fit(WindowStepMethod method, float[][] window, String... settings) {
    WindowShape shape =
        new WindowShape(
            IntStream.range(0, window.length).mapToObj(c -> "ch" + c).toList(),
            100,
            window[0].length);
    Settings parsed = Settings.of(method, settings);
    State fitted =
        method.fit(
            parsed,
            shape,
            new TrainingSet<>(List.<float[][]>of(window), new int[1], new int[1], List.of("a"), 0));
    return method.load(parsed, shape, State.fromBytes(fitted.toBytes()));
  }

  private static double[][] matrix(int rows, int columns, DoubleSupplier value) {
    return Stream.generate(() -> DoubleStream.generate(value).limit(columns).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  /** More channels than sources, so the data are rank-deficient as after an average reference. */
  @Property(tries = 5, seed = "1")
  void icaRecoversMixedSources(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] sources = matrix(6, 5000, () -> Math.log(random.nextDouble() / random.nextDouble()));
    float[][] mixed =
        Matrices.toFloats(Matrices.multiply(matrix(8, 6, random::nextGaussian), sources));
    double[][] found = Matrices.toDoubles(fit(new IcaMethod(), mixed).apply(mixed));
    assertThat(found.length).isEqualTo(6);
    for (double[] source : sources) {
      double best =
          Arrays.stream(found)
              .mapToDouble(
                  each ->
                      Math.abs(Matrices.dot(each, source))
                          / Math.sqrt(Matrices.dot(each, each) * Matrices.dot(source, source)))
              .max()
              .orElseThrow();
      assertThat(best).isGreaterThan(0.99);
    }
  }

  @ParameterizedTest
  @CsvSource({"100, 10, 89", "200000, 20000, 179996"})
  void clipLimitsEachChannelAtItsTrainingQuantiles(int length, float low, float high) {
    float[][] ramp = new float[2][length];
    IntStream.range(0, length).forEach(i -> ramp[0][i] = i);
    float[][] clipped =
        fit(new ClipMethod(), ramp, "share", "0.1")
            .apply(new float[][] {{-1e6f, low + 1, 1e6f}, {-5, 0, 5}});
    assertThat(clipped[0]).containsExactly(low, low + 1, high);
    assertThat(clipped[1]).containsOnly(0);
  }

  @Test
  void icaOfFlatDataIsNamed() {
    assertThatThrownBy(() -> fit(new IcaMethod(), new float[2][100])).hasMessageContaining("flat");
  }

  /** Channel 0 is the loudest alone, but 2, 3 and 5 share the largest component. */
  @ParameterizedTest
  @CsvSource({"keep, 3", "penalty, 0.5"})
  void sparsePcaKeepsTheChannelsOfTheLeadingComponent(String key, String value) {
    Random random = new Random(2);
    double[][] channels = matrix(6, 2000, random::nextGaussian);
    double[] shared = matrix(1, 2000, random::nextGaussian)[0];
    Matrices.addScaled(channels[0], 3, channels[0].clone());
    IntStream.of(2, 3, 5).forEach(c -> Matrices.addScaled(channels[c], c == 3 ? -3 : 3, shared));
    assertThat(
            fit(new SparsePcaMethod(), Matrices.toFloats(channels), key, value).output().channels())
        .containsExactly("ch2", "ch3", "ch5");
  }

  @Test
  void onlyChannelsAboveFourTimesTheMedianAreNoisy() {
    float[][] window = {{1, -1}, {101, 99}, {1, -1}, {3.9f, -3.9f}, {4.1f, -4.1f}, {0, 0}};
    WindowStep step = fit(new NoisyChannelsMethod(), window);
    assertThat(step.output().channels()).containsExactly("ch0", "ch1", "ch2", "ch3", "ch5");
    assertThat(step.apply(window)[4]).containsExactly(0, 0);
  }
}
