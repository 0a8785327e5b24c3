package org.eegflow.methods.internal.temporal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.eegflow.methods.internal.features.Extraction.extract;

import java.util.List;
import java.util.Random;
import org.eegflow.methods.Extractor;
import org.eegflow.methods.internal.features.Extraction;
import org.junit.jupiter.api.Test;

class TemporalTest {
  @Test
  void samplesAreAveragedInRunsLessTheBaseline() {
    float[] ramp = {1, 3, 5, 7, 9, 11, 13};
    assertThat(extract("samples", 10, ramp)).isEqualTo(ramp);
    assertThat(extract("samples decimate=3 baseline=0.2s", 10, ramp)).containsExactly(1, 7);
  }

  @Test
  void aSineHasComplexityOneAndAMobilitySetByItsFrequency() {
    float mobility = (float) (2 * Math.sin(Math.PI * 5 / 100));
    assertThat(extract("hjorth", 100, Extraction.sine(10_000, 100, 5, 2)))
        .containsExactly(new float[] {2, mobility, 1}, within(1e-3f));
  }

  @Test
  void lineLengthIsTheMeanAbsoluteChange() {
    assertThat(extract("line-length", 1, new float[] {0, 3, -1, 1})).containsExactly(3);
  }

  @Test
  void momentsAreThoseOfABernoulliVariable() {
    // With p = 1/5: skew (1 - 2p) / sqrt(pq) and excess kurtosis (1 - 6pq) / pq.
    assertThat(extract("moments", 1, new float[] {4, 4, 9, 4, 4}))
        .containsExactly(new float[] {1.5f, 0.25f}, within(1e-6f));
  }

  @Test
  void arRecoversAKnownProcess() {
    float[] x = Extraction.noise(new Random(1), 1, 20_000)[0];
    for (int t = 3; t < x.length; t++) {
      x[t] += 1.2f * x[t - 1] - 0.7f * x[t - 2] + 0.2f * x[t - 3];
    }
    assertThat(extract("ar order=4", 100, x))
        .containsExactly(new float[] {1.2f, -0.7f, 0.2f, 0}, within(0.03f));
  }

  @Test
  void mvarFindsWhichChannelDrivesWhich() {
    float[][] x = Extraction.noise(new Random(1), 2, 20_000);
    for (int t = 2; t < x[0].length; t++) {
      x[0][t] += 0.5f * x[0][t - 1];
      x[1][t] += -0.3f * x[1][t - 1] + 0.8f * x[0][t - 2];
    }
    Extractor extractor = Extraction.fit("mvar", 100, List.<float[][]>of(x));
    assertThat(extractor.extract(x))
        .containsExactly(new float[] {0.5f, 0, 0, 0, 0, -0.3f, 0.8f, 0}, within(0.03f));
    assertThat(extractor.layout().names().get(6)).isEqualTo("E1_from_E0_lag2");
  }
}
