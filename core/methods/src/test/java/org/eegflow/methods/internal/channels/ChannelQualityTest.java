package org.eegflow.methods.internal.channels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.eegflow.methods.internal.channels.ChannelQuality.Fault;
import org.junit.jupiter.api.Test;

class ChannelQualityTest {
  private static final int RATE = 256;

  private final Random random = new Random(1);

  /** A simulated second of alpha rhythm, changed by a fault. */
  private float[] channel(DoubleBinaryOperator fault) {
    float[] samples = new float[RATE];
    for (int i = 0; i < RATE; i++) {
      double time = (double) i / RATE;
      samples[i] =
          (float)
              fault.applyAsDouble(
                  time, 30 * Math.sin(2 * Math.PI * 10 * time) + 3 * random.nextGaussian());
    }
    return samples;
  }

  private float[] sound() {
    return channel((time, value) -> value);
  }

  @Test
  void eachFaultIsNamedAndSoundChannelsAreNot() {
    float[][] epoch = {
      sound(),
      channel((time, value) -> 4000),
      channel((time, value) -> value / 1000),
      channel((time, value) -> Math.min(20, value)),
      channel((time, value) -> value + 40 * random.nextGaussian()),
      channel((time, value) -> value - 20_000),
      channel((time, value) -> value + 200 * Math.exp(-Math.pow((time - 0.5) / 0.1, 2))),
      channel((time, value) -> Math.round(value / 20) * 20.0),
      channel((time, value) -> Double.NaN),
    };
    assertThat(judge(epoch))
        .isEqualTo(Map.of(1, Fault.FLAT, 2, Fault.FLAT, 3, Fault.CLIPPED, 4, Fault.NOISY));
  }

  @Test
  void humIsNoisyEvenWithNoChannelToCompare() {
    float[] hum = channel((time, value) -> value + 100 * Math.sin(2 * Math.PI * 50 * time));
    assertThat(judge(hum)).isEqualTo(Map.of(0, Fault.NOISY));
  }

  @Test
  void mostlyFlatCapDoesNotMakeTheRestNoisy() {
    float[][] epoch = {sound(), new float[RATE], new float[RATE], new float[RATE]};
    assertThat(judge(epoch)).containsOnlyKeys(1, 2, 3);
  }

  @Test
  void channelThatIsNotEegIsNotJudged() {
    assertThat(
            ChannelQuality.judge(List.of("ECG ECG", "Status", "EEG Cz"), new float[3][RATE], RATE))
        .containsOnlyKeys(2);
  }

  private static Map<Integer, Fault> judge(float[]... epoch) {
    return ChannelQuality.judge(Collections.nCopies(epoch.length, "Cz"), epoch, RATE);
  }
}
