package org.eegflow.methods.internal.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.eegflow.methods.internal.features.Extraction.assertMatches;
import static org.eegflow.methods.internal.features.Extraction.extract;
import static org.eegflow.methods.internal.features.Extraction.sine;
import static org.eegflow.methods.internal.features.Extraction.slice;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.internal.features.Extraction;
import org.eegflow.methods.internal.features.Series;
import org.eegflow.methods.internal.linear.Matrices;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Test;

class SpectralTest {
  @Test
  void psdDistributionMatchesTheReference() {
    JsonNode reference = TestData.reference("psd-distribution");
    float[][] signal = Extraction.arithmetic("C3", "C4", "P3", "P4", "O1", "O2");
    assertMatches(
        extract("psd-distribution", 500, slice(signal, 0, 1000)), reference.get("window_0"), 0);
    assertMatches(
        extract("psd-distribution", 500, slice(signal, 10_000, 1000)),
        reference.get("window_100"),
        0);
  }

  @Test
  void psdImageMatchesTheReference() throws IOException {
    JsonNode reference = TestData.reference("psd-image");
    float[] image =
        extract("psd-image", 128, Extraction.columns("bci2-iii/trainData/ST_1_0139.csv"));
    assertThat(image).hasSize(48 * reference.get("frames").asInt());
    assertMatches(Arrays.copyOf(image, 48), reference.get("first_frame"), 0);
    assertMatches(
        Arrays.copyOfRange(image, image.length - 48, image.length), reference.get("last_frame"), 0);
  }

  @Test
  void aShorterImageIsASliceOfTheWholeOne() {
    float[][] window = Extraction.noise(new Random(1), 3, 576);
    assertThat(extract("psd-image first-frame=4 frames=5", 128, window))
        .isEqualTo(Arrays.copyOfRange(extract("psd-image", 128, window), 4 * 48, 9 * 48));
  }

  @Test
  void aSineHasHalfItsSquaredAmplitudeInItsOwnBand() {
    float[] alpha = sine(512, 256, 10, 6);
    assertThat(extract("band-power", 256, alpha))
        .containsExactly(new float[] {0, 0, 18, 0, 0}, within(1e-4f));
    assertThat(extract("band-power log=true", 256, alpha)[2])
        .isCloseTo((float) Math.log(18), within(1e-5f));
    assertThat(extract("band-power relative=true", 256, alpha)[2]).isCloseTo(1, within(1e-6f));
  }

  @Test
  void aBinOnAnEdgeBelongsToTheUpperBand() {
    // The Hann window leaves 1/6, 2/3 and 1/6 of a sine's power in three neighbouring bins.
    assertThat(extract("band-power bands=8-10,10-12 relative=true", 250, sine(550, 250, 10, 1)))
        .containsExactly(new float[] {1 / 6f, 5 / 6f}, within(1e-5f));
  }

  @Property(tries = 60, seed = "1")
  void allBinsTogetherHoldThePowerOfTheTaperedSignal(
      @ForAll @IntRange(min = 3, max = 700) int length) {
    float[] samples = Extraction.noise(new Random(length), 1, length)[0];
    double[] centred = Series.centred(samples);
    double power = 0;
    for (int t = 0; t < length; t++) {
      power +=
          Math.pow(centred[t] * Math.pow(Math.sin(Math.PI * t / length), 2), 2) / (0.375 * length);
    }
    assertThat((double) extract("band-power bands=0-100", 100, samples)[0])
        .isCloseTo(power, within(1e-5 * power));
  }

  @Property(tries = 60, seed = "1")
  void waveletEnergiesSumToTheVariance(@ForAll @IntRange(min = 16, max = 300) int length) {
    float[] samples = Extraction.noise(new Random(length), 1, length)[0];
    double variance = Math.pow(Series.deviation(samples), 2);
    for (String wavelet : List.of("haar", "db2", "db4")) {
      assertThat(
              Arrays.stream(Matrices.toDoubles(extract("wavelet wavelet=" + wavelet, 128, samples)))
                  .sum())
          .isCloseTo(variance, within(1e-5 * variance));
    }
  }

  @Test
  void aSineLandsInTheOctaveThatIsNamedForIt() {
    float[][] window = {sine(1024, 128, 11, 1)};
    Extractor extractor = Extraction.fit("wavelet relative=true", 128, List.<float[][]>of(window));
    assertThat(extractor.layout().names())
        .containsExactly("E0_0-4Hz", "E0_4-8Hz", "E0_8-16Hz", "E0_16-32Hz", "E0_32-64Hz");
    assertThat(extractor.extract(window)[2]).isGreaterThan(0.8f);
  }
}
