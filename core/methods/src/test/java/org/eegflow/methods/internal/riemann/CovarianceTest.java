package org.eegflow.methods.internal.riemann;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.eegflow.methods.internal.features.Extraction.assertClose;
import static org.eegflow.methods.internal.features.Extraction.assertMatches;
import static org.eegflow.methods.internal.features.Extraction.extract;
import static org.eegflow.methods.internal.features.Extraction.fit;
import static org.eegflow.methods.internal.features.Extraction.noise;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.eegflow.methods.Configured;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.ExtractorMethod;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.methods.TrainingSet;
import org.eegflow.methods.WindowShape;
import org.eegflow.methods.WindowStep;
import org.eegflow.methods.internal.features.Extraction;
import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.linear.Matrices;
import org.eegflow.methods.internal.linear.SymmetricEigen;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CovarianceTest {
  private static final double[][] MIXING = {{1, 0.6, 0.1}, {0.5, -1, 0.6}, {-0.4, 0.3, 1}};

  private static float[][] mix(float[][] sources) {
    return Matrices.toFloats(Matrices.multiply(MIXING, Matrices.toDoubles(sources)));
  }

  /** Mixed noise; in every second window the first source is changed. */
  private static List<float[][]> trials(int count, UnaryOperator<float[]> change) {
    List<float[][]> sources = noise(new Random(1), count, 3, 128);
    for (int i = 1; i < count; i += 2) {
      sources.get(i)[0] = change.apply(sources.get(i)[0]);
    }
    return sources.stream().map(CovarianceTest::mix).toList();
  }

  /** The accuracy of the nearest class mean on the half of the trials that was not fitted. */
  private static double accuracy(String method, List<float[][]> trials) {
    int half = trials.size() / 2;
    Extractor extractor = fit(method, 128, trials.subList(0, half));
    double[] direction = new double[extractor.layout().size()];
    double[] middle = new double[direction.length];
    for (int i = 0; i < half; i++) {
      double[] vector = Matrices.toDoubles(extractor.extract(trials.get(i)));
      Matrices.addScaled(direction, i % 2 == 1 ? 1 : -1, vector);
      Matrices.addScaled(middle, 1.0 / half, vector);
    }
    return IntStream.range(half, trials.size())
            .filter(
                i ->
                    Matrices.dot(direction, Matrices.toDoubles(extractor.extract(trials.get(i))))
                            > Matrices.dot(direction, middle)
                        == (i % 2 == 1))
            .count()
        / (double) half;
  }

  @Test
  void covarianceAndTangentVectorMatchTheReference() {
    JsonNode reference = TestData.reference("covariance");
    float[][] signal = Extraction.arithmetic("C3", "C4", "P3");
    List<float[][]> windows =
        IntStream.range(0, 10).mapToObj(i -> Extraction.slice(signal, 1000 * i, 1000)).toList();
    float[][] matrix =
        Matrices.toFloats(Riemann.fromUpper(extract("covariance", 500, windows.get(0))));
    assertMatches(Series.concatenate(List.of(matrix)), reference.get("oas_window_0"), 0);
    assertMatches(
        fit("tangent-space", 500, windows).extract(windows.get(0)),
        reference.get("tangent_window_0_at_their_riemannian_mean"),
        1e-6);
  }

  @Test
  void fewerSamplesThanChannelsStillGiveADefiniteMatrix() {
    double[] values =
        SymmetricEigen.valuesOf(
            Riemann.fromUpper(extract("covariance", 100, noise(new Random(1), 12, 5))));
    assertThat(values[11]).isGreaterThan(0.01 * values[0]);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tangent-space",
        "tangent-space kind=xdawn",
        "tangent-space kind=erp delays=1",
        "csp filters=2"
      })
  void eachBandOfAFilterBankIsDescribedOnItsOwn(String method) {
    List<float[][]> windows = noise(new Random(1), 6, 4, 100);
    WindowShape bank =
        new WindowShape(List.of("C3@8-12", "C4@8-12", "C3@12-16", "C4@12-16"), 100, 100);
    List<float[]> bands = new ArrayList<>();
    for (int first : new int[] {0, 2}) {
      List<float[][]> band =
          windows.stream().map(window -> Arrays.copyOfRange(window, first, first + 2)).toList();
      bands.add(fit(method, 100, band).extract(band.get(0)));
    }
    Extractor extractor = fit(Extraction.method(method), bank, Extraction.training(windows));
    assertThat(extractor.extract(windows.get(0))).isEqualTo(Series.concatenate(bands));
    assertThat(extractor.layout().names()).doesNotHaveDuplicates();
  }

  @Test
  void theCovarianceOfAFilterBankIsBlockDiagonal() {
    float[][] window = {{1, -1}, {3, -3}};
    Extractor extractor =
        fit(
            Extraction.method("covariance"),
            new WindowShape(List.of("C3@1-4", "C3@4-8"), 100, 2),
            Extraction.training(List.of()));
    assertThat(extractor.extract(window)).containsExactly(1, 0, 9);
  }

  @Test
  void onlyDelaysTellSpectraOfEqualPowerApart() {
    List<float[][]> trials =
        trials(
            200,
            source ->
                Extraction.series(128, t -> (source[t] + source[(t + 2) % 128]) / Math.sqrt(2)));
    assertThat(accuracy("tangent-space", trials)).isLessThan(0.65);
    assertThat(accuracy("tangent-space delays=1 lag=2", trials)).isGreaterThan(0.95);
  }

  @Test
  void classAveragesRevealAResponseTooWeakToChangeThePower() {
    float[] response = Extraction.sine(128, 128, 3, 4.5);
    List<float[][]> trials =
        trials(600, source -> Extraction.series(128, t -> source[t] + response[t]));
    assertThat(accuracy("tangent-space", trials)).isLessThan(0.72);
    assertThat(accuracy("tangent-space kind=erp", trials)).isGreaterThan(0.85);
    assertThat(accuracy("tangent-space kind=xdawn filters=1", trials)).isGreaterThan(0.85);
  }

  @Test
  void theFirstCspFilterUnmixesTheSourceThatDiffers() {
    List<float[][]> trials = trials(100, source -> Extraction.series(128, t -> 3 * source[t]));
    Configured<ExtractorMethod> csp = Extraction.method("csp filters=1");
    State state =
        csp.method()
            .fit(csp.settings(), Extraction.shape(128, trials.get(0)), Extraction.training(trials));
    double[] gains = Matrices.multiply(state.state("blocks").doubleRows("filters"), MIXING)[0];
    assertThat(Math.abs(gains[0])).isGreaterThan(0.9 * Math.sqrt(Matrices.dot(gains, gains)));
    assertThat(accuracy("csp filters=1", trials)).isEqualTo(1);
  }

  @Test
  void cspSetsEachOfSeveralClassesAgainstTheRestAndRefusesOne() {
    List<float[][]> windows = noise(new Random(1), 3, 4, 50);
    WindowShape shape = Extraction.shape(100, windows.get(0));
    Configured<ExtractorMethod> csp = Extraction.method("csp filters=2");
    List<String> classes = List.of("a", "b", "c");
    assertThat(
            fit(csp, shape, new TrainingSet<>(windows, new int[] {0, 1, 2}, new int[3], classes, 1))
                .layout()
                .size())
        .isEqualTo(6);
    assertThatThrownBy(
            () -> fit(csp, shape, new TrainingSet<>(windows, new int[3], new int[3], classes, 1)))
        .hasMessageContaining("at least two classes");
  }

  /** The covariance of the last window after re-centring, with the memory passing through bytes. */
  private static double[][] lastRecentred(List<float[][]> windows, String... settings) {
    Recenter method = new Recenter();
    WindowStep step =
        method.load(
            Settings.of(method, settings), Extraction.shape(128, windows.get(0)), State.EMPTY);
    WindowStep.Result result = step.next(windows.get(0), State.EMPTY);
    assertThat(step.apply(windows.get(0))).isDeepEqualTo(result.window());
    for (float[][] window : windows.subList(1, windows.size())) {
      result = step.next(window, State.fromBytes(result.memory().toBytes()));
    }
    return Oas.covariance(Series.centred(result.window()));
  }

  @Test
  void recentringRemovesARecordingsMixingButKeepsWhatSetsAWindowApart() {
    List<float[][]> sources = noise(new Random(1), 30, 3, 2000);
    float[] last = sources.get(29)[0];
    sources.get(29)[0] = Extraction.series(2000, t -> 2 * last[t]);
    double[] plain = SymmetricEigen.valuesOf(lastRecentred(sources));
    double[] mixed =
        SymmetricEigen.valuesOf(lastRecentred(sources.stream().map(CovarianceTest::mix).toList()));
    assertThat(plain).containsExactly(new double[] {3.8, 1, 1}, within(0.25));
    assertThat(mixed).containsExactly(plain, within(0.15));
  }

  @Test
  void aShortMemoryFollowsAChangeOfGain() {
    List<float[][]> windows = new ArrayList<>(noise(new Random(1), 40, 3, 2000));
    windows
        .subList(20, 40)
        .replaceAll(window -> Matrices.toFloats(Matrices.scaled(3, Matrices.toDoubles(window))));
    assertClose(lastRecentred(windows), Matrices.scaled(3, Matrices.identity(3)), 0.1);
    assertClose(lastRecentred(windows, "memory", "4"), Matrices.identity(3), 0.1);
  }
}
