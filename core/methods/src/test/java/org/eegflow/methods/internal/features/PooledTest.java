package org.eegflow.methods.internal.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.eegflow.methods.Extractor;
import org.junit.jupiter.api.Test;

/** Pooling, and the rhythmicity that is mostly used with it, on simulated signals. */
class PooledTest {
  private static final double RATE = 128;

  private static Extractor fit(String method, float[]... window) {
    return Extraction.fit(method, RATE, List.<float[][]>of(window, window));
  }

  private static float[] ramp(double slope) {
    return Extraction.series(64, t -> slope * t);
  }

  @Test
  void statisticsLeaveOutFlatChannelsAndNameTheChannelBehindThem() {
    float[][] window = {ramp(2), ramp(0), ramp(9), ramp(1), ramp(4)};
    Extractor pooled = fit("pooled of=line-length by=min,median,mean,max,spread", window);
    TracingExtractor.Traced traced = TracingExtractor.trace(pooled, window);
    assertThat(traced.values()).containsExactly(1, 3, 4, 9, (float) Math.sqrt(9.5));
    assertThat(traced.channels()).containsExactly("E3", "", "", "E2", "E2");
    assertThat(pooled.layout().names()).startsWith("line-length.line-length_min");
  }

  @Test
  void theOrderOfTheChannelsDoesNotMatter() {
    float[][] x = Extraction.noise(new Random(1), 4, 256);
    Extractor pooled = fit("pooled of=band-power,hjorth,rhythmicity", x);
    assertThat(pooled.extract(new float[][] {x[2], x[0], x[3], x[1]})).isEqualTo(pooled.extract(x));
  }

  @Test
  void anExtractorThatLearnsIsRefused() {
    assertThatThrownBy(() -> fit("pooled of=csp", ramp(1), ramp(2)))
        .hasMessageContaining("learn nothing");
  }

  @Test
  void aSineIsOneSteadyRhythmAtAnyAmplitude() {
    float[][] sine = {Extraction.series(1024, t -> 50 * Math.sin(2 * Math.PI * 5 * t / RATE))};
    Extractor rhythmicity = fit("rhythmicity", sine);
    // The Hann window spreads a line over three bins, 1 : 4 : 1, of the band's 192.
    double entropy = -(Math.log(1 / 6.0) / 3 + 2 * Math.log(2 / 3.0) / 3) / Math.log(192);
    assertThat(rhythmicity.extract(sine))
        .containsExactly(new float[] {5, 1, (float) entropy, 1}, within(1e-3f));
    float[][] noise = Extraction.noise(new Random(1), 1, 1024);
    float[] plain = rhythmicity.extract(noise);
    assertThat(plain[1]).isLessThan(0.25f);
    assertThat(plain[2]).isGreaterThan(0.8f);
    float[][] larger = {Extraction.series(1024, t -> 64 * noise[0][(int) t])};
    assertThat(rhythmicity.extract(larger)).containsExactly(plain, within(1e-6f));
  }
}
