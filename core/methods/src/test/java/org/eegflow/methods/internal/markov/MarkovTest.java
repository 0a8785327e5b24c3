package org.eegflow.methods.internal.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.eegflow.methods.internal.features.Extraction.extract;
import static org.eegflow.methods.internal.features.Extraction.noise;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.FilterMethod;
import org.eegflow.methods.Settings;
import org.eegflow.methods.SignalShape;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.features.Extraction;
import org.eegflow.methods.internal.filter.ButterworthMethod;
import org.eegflow.methods.internal.linear.Matrices;
import org.eegflow.methods.internal.simd.Kernels;
import org.eegflow.testing.internal.TestData;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarkovTest {
  @ParameterizedTest
  @ValueSource(strings = {"h", "ch", "mi2", "mi3", "mi4"})
  void eachSetMatchesTheReference(String set) {
    FilterMethod butterworth = new ButterworthMethod();
    float[][] filtered =
        butterworth
            .open(
                Settings.of(butterworth, "low", "1", "high", "80"),
                new SignalShape(List.of("C3", "C4", "P3"), 500))
            .push(Extraction.arithmetic("C3", "C4", "P3"));
    Extraction.assertMatches(
        extract("markov spread=10 sets=" + set, 500, Extraction.slice(filtered, 1100, 1100)),
        TestData.reference("markov").get(set),
        1e-6);
  }

  /** The first release computed its features with Hipparchus. */
  @Test
  void digammaHasTheBitsOfHipparchus() {
    for (int bins = 2; bins <= 16; bins++) {
      for (int variables = 1; variables <= 4; variables++) {
        double x = 1 / Math.pow(bins, variables) + 1;
        assertThat(Dirichlet.digamma(x)).isEqualTo(Gamma.digamma(x));
      }
    }
    assertThat(
            IntStream.rangeClosed(1, 1 << 24).filter(n -> Dirichlet.digamma(n) != Gamma.digamma(n)))
        .isEmpty();
  }

  /** The definition, cell by cell. Each variable is a row of bins. */
  private static double entropy(int bins, int[]... variables) {
    int[] counts = new int[(int) Math.pow(bins, variables.length)];
    for (int t = 0; t < variables[0].length; t++) {
      int cell = 0;
      for (int[] variable : variables) {
        cell = cell * bins + variable[t];
      }
      counts[cell]++;
    }
    double total = variables[0].length + 1;
    double prior = 1.0 / counts.length;
    return Gamma.digamma(total + 1)
        - Arrays.stream(counts).mapToDouble(n -> (n + prior) * Gamma.digamma(n + prior + 1)).sum()
            / total;
  }

  @ParameterizedTest
  @CsvSource({
    "8, 2, 2, 10",
    "2, 3, 700, 10",
    "8, 18, 300, 10",
    "8, 35, 61, 10",
    "8, 3, 1500, 100",
    "9, 9, 257, 10",
    "4, 2, 66000, 10",
    "16, 2, 900, 30"
  })
  void countingManyChannelsAtOnceAgreesWithTheDefinition(
      int bins, int channels, int samples, int spread) {
    float[][] window = noise(new Random(samples), channels, samples);
    IntFunction<int[]> binned =
        channel ->
            Arrays.stream(Matrices.toDoubles(window[channel]))
                .mapToInt(
                    value ->
                        (int)
                            Math.max(
                                0,
                                Math.min(
                                    bins - 1,
                                    Math.floor((value + 3 * spread) / (6 * spread) * bins))))
                .toArray();
    int[] allX = binned.apply(channels - 2);
    int[] allY = binned.apply(channels - 1);
    int[] x = Arrays.copyOf(allX, samples - 1);
    int[] y = Arrays.copyOf(allY, samples - 1);
    int[] nextX = Arrays.copyOfRange(allX, 1, samples);
    int[] nextY = Arrays.copyOfRange(allY, 1, samples);
    Map<String, Double> expected =
        Map.of(
            "mi2", entropy(bins, allX) + entropy(bins, allY) - entropy(bins, allX, allY),
            "mi3",
                entropy(bins, nextX, x)
                    + entropy(bins, x, nextY)
                    - entropy(bins, nextX, nextY, x)
                    - entropy(bins, x),
            "mi4",
                entropy(bins, nextX, x, y)
                    + entropy(bins, nextY, x, y)
                    - entropy(bins, x, y)
                    - entropy(bins, nextX, nextY, x, y));
    Extractor extractor =
        Extraction.fit(
            "markov sets=mi2,mi3,mi4 bins=" + bins + " spread=" + spread,
            100,
            List.<float[][]>of(window));
    float[] features = extractor.extract(window);
    expected.forEach(
        (set, value) -> {
          int column =
              extractor
                  .layout()
                  .names()
                  .indexOf(set + "_E" + (channels - 2) + "_E" + (channels - 1));
          assertThat((double) features[column]).as(set).isCloseTo(value, within(1e-6));
        });
  }

  @Test
  void theSpreadComesFromTheTrainingWindowsAlone() {
    float[][] training = {{5, -5, 5, -5}};
    float[][] window = noise(new Random(1), 1, 4);
    assertThat(
            Extraction.fit("markov sets=h,ch", 100, List.<float[][]>of(training)).extract(window))
        .isEqualTo(extract("markov sets=h,ch spread=5", 100, window))
        .isNotEqualTo(extract("markov sets=h,ch spread=500", 100, window));
  }

  @Test
  void psIsThePowerInItsBand() {
    float[] sine = Extraction.sine(500, 250, 30, 4);
    assertThat(extract("markov sets=ps", 250, sine)[0]).isCloseTo(8, within(1e-4f));
    assertThat(extract("markov sets=ps band=1-20", 250, sine)[0]).isCloseTo(0, within(1e-4f));
  }

  @Test
  void pairsNeedTwoChannels() {
    assertThatThrownBy(() -> extract("markov sets=mi2", 100, new float[9]))
        .hasMessage("mi2 needs at least two channels");
  }

  @Property(tries = 25, seed = "1")
  void manyFitsAtOnceGiveTheBitsOfEachAlone(
      @ForAll @IntRange(min = 2, max = 400) int samples,
      @ForAll @IntRange(min = 2, max = 9) int bins,
      @ForAll @IntRange(min = 2, max = 7) int count) {
    List<float[][]> windows = noise(new Random(samples), count, 3, samples);
    windows.get(0)[1] = Extraction.sine(samples, 100, 7, 60);
    WindowShape shape = Extraction.shape(100, windows.get(0));
    Settings settings =
        Extraction.method("markov sets=ps,h,ch,mi2,mi3,mi4 bins=" + bins).settings();
    List<TrainingSet<float[][]>> folds =
        IntStream.range(0, count)
            .mapToObj(
                out ->
                    Extraction.training(windows)
                        .subset(IntStream.range(0, count).filter(i -> i != out).toArray()))
            .toList();
    Markov markov = new Markov();
    List<State> states = markov.fitAll(settings, shape, folds);
    float[][] together = markov.loadAll(settings, shape, states).apply(windows.get(1));
    for (int fold = 0; fold < count; fold++) {
      State alone = markov.fit(settings, shape, folds.get(fold));
      assertThat(states.get(fold).toBytes()).isEqualTo(alone.toBytes());
      assertThat(together[fold])
          .isEqualTo(markov.load(settings, shape, alone).extract(windows.get(1)));
    }
  }

  @Property(tries = 30, seed = "1")
  void theVectorKernelSumsAsTheScalarOneDoes(
      @ForAll @IntRange(min = 1, max = 3) int strips,
      @ForAll long seed,
      @ForAll @IntRange(max = 9) int rowCount) {
    int width = strips * RowKernel.PADDING;

    Random random = new Random(seed);
    long[] table = random.longs(11L * width).toArray();
    int[] rows = random.ints(10, 0, 10).map(row -> row * width).toArray();
    long[][] expected = new long[2][width];
    long[][] actual = new long[2][width];
    new ScalarRowKernel().sum(table, rows, 1, 1 + rowCount, expected[0], expected[1]);
    Kernels.vector(RowKernel.class, RowKernel.VECTOR_CLASS)
        .orElseThrow()
        .sum(table, rows, 1, 1 + rowCount, actual[0], actual[1]);
    assertThat(actual).isDeepEqualTo(expected);
  }
}
