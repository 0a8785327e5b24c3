package org.eegflow.methods.internal.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.eegflow.methods.internal.features.Extraction.fit;
import static org.eegflow.methods.internal.features.Extraction.method;
import static org.eegflow.methods.internal.features.Extraction.noise;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegflow.methods.Configured;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.Figure;
import org.eegflow.methods.Method;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Methods;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.internal.linear.Matrices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Rules that hold for all extractors. */
class EveryExtractorTest {
  private static final double RATE = 128;
  private static final List<float[][]> WINDOWS = noise(new Random(1), 6, 4, 256);

  static Stream<String> methods() {
    return Stream.concat(
        Methods.all(ExtractorMethod.class).stream()
            .map(Method::name)
            .filter(name -> !name.equals("join") && !name.equals("pooled")),
        Stream.of(
            "join of=hjorth,csp,hjorth",
            "pooled of=hjorth,rhythmicity by=min,median,mean,max,spread",
            "band-power relative=true log=true",
            "psd-image log=true",
            "wavelet log=true",
            "hjorth log=true",
            "line-length log=true",
            "samples decimate=5 baseline=0.1s",
            "markov sets=ps,h,ch,mi2,mi3,mi4",
            "nonlinear dimension=10",
            "covariance kind=erp delays=1",
            "tangent-space kind=xdawn delays=2 lag=3",
            "csp delays=1"));
  }

  private static float[][] degenerate(float[][] window) {
    float[] flat = Extraction.series(window[0].length, t -> 7.3);
    return new float[][] {window[0], window[0], flat, new float[flat.length]};
  }

  private static void assertFinite(float[] features) {
    assertThat(Arrays.stream(Matrices.toDoubles(features))).isNotEmpty().allMatch(Double::isFinite);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void everyValueHasItsOwnNameAndTheWindowIsLeftAlone(String method) {
    Extractor extractor = fit(method, RATE, WINDOWS);
    float[][] window = Extraction.slice(WINDOWS.get(0), 0, 256);
    float[] features = extractor.extract(window);
    assertThat(new HashSet<>(extractor.layout().names())).hasSize(features.length);
    assertThat(window).isDeepEqualTo(noise(new Random(1), 4, 256));
    extractor.extract(WINDOWS.get(1));
    assertThat(extractor.extract(window)).isEqualTo(features);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void threadsSharingAnExtractorGetTheBitsOfOneAlone(String method) throws Exception {
    List<float[]> alone =
        WINDOWS.stream().map(window -> fit(method, RATE, WINDOWS).extract(window)).toList();
    Extractor shared = fit(method, RATE, WINDOWS);
    List<Callable<float[]>> tasks =
        IntStream.range(0, 4 * WINDOWS.size())
            .<Callable<float[]>>mapToObj(i -> () -> shared.extract(WINDOWS.get(i % WINDOWS.size())))
            .toList();
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      List<Future<float[]>> results = threads.invokeAll(tasks);
      for (int i = 0; i < results.size(); i++) {
        assertThat(results.get(i).get()).isEqualTo(alone.get(i % alone.size()));
      }
    } finally {
      threads.shutdown();
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void flatAndDuplicatedChannelsGiveFiniteValues(String method) {
    List<float[][]> degenerate = WINDOWS.stream().map(EveryExtractorTest::degenerate).toList();
    float[][] spike = new float[4][256];
    spike[0][100] = 500;
    for (List<float[][]> training : List.of(WINDOWS, degenerate)) {
      Extractor extractor = fit(method, RATE, training);
      for (float[][] window :
          List.of(degenerate.get(0), WINDOWS.get(0), spike, new float[4][256])) {
        assertFinite(extractor.extract(window));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aShortWindowIsRefusedAtLoadOrGivesFiniteValues(String method) {
    for (int samples : new int[] {1, 2, 3, 4, 5, 8, 13, 16, 17, 33, 64, 65, 129}) {
      List<float[][]> windows = noise(new Random(samples), 4, 3, samples);
      Extractor extractor;
      try {
        extractor = fit(method, RATE, windows);
      } catch (MethodException refused) {
        assertThat(refused).hasMessageContaining("too short");
        assertThat(samples).isLessThan(129);
        continue;
      }
      assertFinite(extractor.extract(windows.get(0)));
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void windowsOfVaryingLengthGiveTheSameValuesOrAreRefused(String method) {
    WindowShape varying =
        new WindowShape(Extraction.shape(RATE, WINDOWS.get(0)).channels(), RATE, 0);
    Extractor extractor;
    try {
      extractor = fit(method(method), varying, Extraction.training(WINDOWS));
    } catch (MethodException refused) {
      assertThat(refused).hasMessageContaining("windows of one length");
      return;
    }
    assertFinite(extractor.extract(noise(new Random(2), 4, 301)));
    // Given one length, psd-distribution takes a single-precision shortcut.
    float rounding = method.equals("psd-distribution") ? 1e-6f : 0;
    assertThat(extractor.extract(WINDOWS.get(0)))
        .containsExactly(fit(method, RATE, WINDOWS).extract(WINDOWS.get(0)), within(rounding));
    assertThatThrownBy(() -> extractor.extract(new float[4][1]))
        .isInstanceOf(MethodException.class)
        .hasMessageContaining("too short");
  }

  @ParameterizedTest
  @MethodSource("methods")
  void figuresHaveARowForEachClassThatOccurs(String method) {
    Extractor extractor = fit(method, RATE, WINDOWS);
    TrainingSet<float[]> features =
        new TrainingSet<>(
            WINDOWS.stream().map(extractor::extract).toList(),
            new int[] {0, 2, 0, 2, 0, 2},
            new int[6],
            List.of("a", "absent", "b"),
            1);
    Configured<ExtractorMethod> configured = method(method);
    List<Figure> figures =
        configured.method().figures(configured.settings(), extractor.layout(), features);
    assertThat(figures.isEmpty()).isEqualTo(method.equals("mvar"));
    for (Figure figure : figures) {
      assertThat(figure.rows()).containsExactly("a", "b");
      assertThat(figure.values()).hasDimensions(2, figure.columns().size());
      assertFinite(Matrices.toFloats(figure.values()[1]));
    }
  }

  @Test
  void joinGivesItsPartsEndToEnd() {
    Extractor join = fit("join of=moments,tangent-space,moments", RATE, WINDOWS);
    float[][] window = WINDOWS.get(0);
    float[] moments = fit("moments", RATE, WINDOWS).extract(window);
    assertThat(join.extract(window))
        .isEqualTo(
            Series.concatenate(
                List.of(moments, fit("tangent-space", RATE, WINDOWS).extract(window), moments)));
    assertThat(join.layout().names())
        .contains("moments.E0_skew", "tangent-space.E0*E1", "moments-2.E0_skew");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "covariance lag=2 | 'lag' has no effect without 'delays'",
        "tangent-space filters=2 | 'filters' has no effect unless 'kind' is xdawn",
        "markov band=1-20 | 'band' has no effect unless 'sets' lists ps",
        "markov sets=ps bins=4 | 'bins' has no effect on ps",
        "markov sets=h,h | none twice",
        "nonlinear delay=2 max-delay=5 | 'max-delay' has no effect when 'delay' is set",
        "nonlinear measures=entropy radius=1 | 'radius' has no effect",
        "band-power bands=12-8 | not '12-8'",
        "band-power bands=70-80 | the sampling rate is too low",
        "psd-distribution low=40 | 'low' (40) must be under 'high' (32)",
        "psd-image step=1ms | 'step' is shorter than a sample",
        "psd-image first-frame=20 | it has 256 samples (2 s) and needs 388 samples"
      })
  void aSettingThatCannotWorkIsNamed(String method, String message) {
    assertThatThrownBy(() -> fit(method, RATE, WINDOWS))
        .isInstanceOf(MethodException.class)
        .hasMessageContaining(message);
  }
}
