package org.eegflow.methods.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eegflow.methods.Filter;
import org.eegflow.methods.FilterMethod;
import org.eegflow.methods.MethodException;
import org.eegflow.methods.Methods;
import org.eegflow.methods.Settings;
import org.eegflow.methods.SignalShape;
import org.eegflow.methods.internal.channels.ChannelNames;
import org.eegflow.methods.internal.linear.Matrices;
import org.eegflow.recordings.Chunk;
import org.eegflow.recordings.Recording;
import org.eegflow.recordings.Recordings;
import org.eegflow.recordings.SampleReader;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiltersTest {
  private static final SignalShape ONE = new SignalShape(List.of("C3"), 250);

  private static Filter open(String description, SignalShape input) {
    String[] words = description.split(" ");
    FilterMethod method =
        Methods.all(FilterMethod.class).stream()
            .filter(each -> each.name().equals(words[0]))
            .findFirst()
            .orElseThrow();
    return method.open(Settings.of(method, Arrays.copyOfRange(words, 1, words.length)), input);
  }

  private static float[] run(Filter filter, float[] signal) {
    SampleBuffer out = new SampleBuffer(1, 0);
    out.append(filter.push(new float[][] {signal}));
    out.append(filter.flush());
    return out.copy(0, out.end())[0];
  }

  private static float[] signal(int length, IntToDoubleFunction value) {
    float[] signal = new float[length];
    for (int t = 0; t < length; t++) {
      signal[t] = (float) value.applyAsDouble(t);
    }
    return signal;
  }

  @Test
  void butterworthMatchesTheReferenceOnARealRecording() {
    Filter filter = open("butterworth low 1 high 80", new SignalShape(List.of("C3"), 500));
    SampleBuffer out = new SampleBuffer(1, 0);
    try (Recording recording = Recordings.open(TestData.data("eegmat/Subject00_2.edf"));
        SampleReader reader =
            recording.read(
                ChannelNames.match(
                    List.of("C3"),
                    recording.channels().stream().map(each -> each.name()).toList()))) {
      for (Chunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
        out.append(filter.push(chunk.samples()));
      }
    }
    for (int from : new int[] {0, 5000}) {
      JsonNode expected =
          TestData.reference("butterworth").required("samples_" + from + "_to_" + (from + 4));
      for (int i = 0; i < 5; i++) {
        double value = expected.get(i).asDouble();
        assertThat((double) out.copy(from, from + 5)[0][i])
            .isCloseTo(value, within(1e-6 + 1e-4 * Math.abs(value)));
      }
    }
  }

  /** Samples 0, 1, 50, 500 and 999, from SciPy's butter, iirnotch, firwin and sosfilt_zi. */
  @ParameterizedTest
  @CsvSource({
    "butterworth high 20 order 3, 38.414711 38.488362 48.117235 26.067532 19.320245",
    "butterworth low 8 order 5, 0 5.220808 -3.419827 5.435893 -2.241176",
    "butterworth low 8 high 30 order 3, 0 0.094332 4.356802 -2.428300 6.289671",
    "notch frequency 28, 38.414711 45.563878 39.913028 29.493996 29.547080",
    "fir low 8 high 40 length 0.404, 4.243995 4.088851 -9.892590 -7.582033 3.840064"
  })
  void filtersMatchScipy(String description, String expected) {
    float[] out =
        run(
            open(description, ONE),
            signal(
                1000,
                t ->
                    20 * Math.sin(0.05 * t)
                        + 10 * Math.sin(0.7 * t + 1)
                        + 5 * Math.sin(1.9 * t)
                        + 30));
    double[] found = IntStream.of(0, 1, 50, 500, 999).mapToDouble(i -> out[i]).toArray();
    assertThat(found)
        .containsExactly(
            Stream.of(expected.split(" ")).mapToDouble(Double::parseDouble).toArray(),
            within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"1000, 250", "128, 250", "173.61, 100"})
  void resamplingKeepsARhythmInPlace(double from, double to) {
    Filter filter = open("resample rate " + to, new SignalShape(List.of("C3"), from));
    float[] out =
        run(filter, signal((int) (10 * from), t -> Math.sin(2 * Math.PI * 20 * t / from)));
    assertThat(out).hasSize((int) (10 * to));
    for (int t = (int) to; t < 9 * to; t++) {
      assertThat((double) out[t]).isCloseTo(Math.sin(2 * Math.PI * 20 * t / to), within(0.005));
    }
  }

  @Test
  void resamplingRemovesWhatWouldAlias() {
    float[] out =
        run(
            open("resample rate 100", ONE),
            signal(2500, t -> Math.sin(2 * Math.PI * 60 * t / 250)));
    assertThat(Arrays.copyOfRange(out, 100, 900)).containsExactly(new float[800], within(0.005f));
  }

  @Test
  void firStatesItsLatencyAndHoldsBackThatMuch() {
    Filter filter = open("fir low 1 high 30", ONE);
    assertThat(filter.latency()).isCloseTo(1.65, within(0.005));
    assertThat(filter.push(new float[1][1000])[0]).hasSize(1000 - 412);
  }

  /** The neighbours are those in MNE-Python's measured standard_1005 montage. */
  @ParameterizedTest
  @CsvSource({
    "C3, F3 P3 Cz T3",
    "Cz, Fz Pz C3 C4",
    "O1, T5 O2 P3 Pz",
    "T4, F8 T6 C4 F4",
    "Fp2, Fp1 F8 F4 Fz"
  })
  void laplacianSubtractsTheFourNearest(String channel, String neighbours) {
    List<String> names =
        List.of("Fp1 Fp2 F3 F4 F7 F8 T3 T4 C3 C4 T5 T6 P3 P4 O1 O2 Fz Cz Pz".split(" "));
    float[] weights =
        open("laplacian", new SignalShape(names, 250))
            .push(Matrices.toFloats(Matrices.identity(names.size())))[names.indexOf(channel)];
    float[] expected = new float[names.size()];
    expected[names.indexOf(channel)] = 1;
    Stream.of(neighbours.split(" ")).forEach(name -> expected[names.indexOf(name)] = -0.25f);
    assertThat(weights).containsExactly(expected);
  }

  @Test
  void averageReferenceSumsToZero() {
    assertThat(
            open("average-reference", new SignalShape(List.of("a", "b", "c"), 1))
                .push(new float[][] {{1}, {2}, {6}}))
        .isDeepEqualTo(new float[][] {{-2}, {-1}, {3}});
  }

  @ParameterizedTest
  @CsvSource({
    "butterworth low 1 high 125, needs a sampling rate above 250 Hz",
    "fir low 30 high 8, must lie below",
    "butterworth, 'or both'",
    "filter-bank bands alpha, low-high",
    "laplacian, needs 5 channels"
  })
  void impossibleFiltersAreNamed(String description, String message) {
    assertThatThrownBy(() -> open(description, ONE))
        .isInstanceOf(MethodException.class)
        .hasMessageContaining(message);
  }

  @Test
  void channelWithNoPositionIsNamed() {
    assertThatThrownBy(() -> open("laplacian", new SignalShape(List.of("C3", "ECG"), 250)))
        .hasMessageContaining("no 10-05 position for ECG");
  }
}
