package org.eegflow.pipeline.internal.episode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.eegflow.methods.State;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulated signals: 200 s at 100 Hz. */
class SignalMonitorTest {
  private static final List<String> CHANNELS = List.of("C3", "Cz", "C4", "Pz", "ECG");

  /**
   * Cz is flat from 20 to 60 s and briefly at 150 s; Pz is noisy from 80 s until a gap at 120 s.
   */
  private static float sample(int channel, int i) {
    if (channel == 4
        || (channel == 1 && ((i >= 2000 && i < 6000) || (i >= 15_000 && i < 15_600)))) {
      return 0;
    }
    double noise = channel == 3 && i >= 8000 && i < 12_000 ? 300 * Math.sin(i * 2.9) : 0;
    return (float) (20 * Math.sin(i * 0.6 + channel) + noise);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 100, 1000})
  void findsLastingFaultsAndGapsWhateverTheBlocksRestartsAndRepeats(int length) {
    List<EpisodeChange> changes = new ArrayList<>();
    SignalMonitor monitor = new SignalMonitor(CHANNELS, 100, null);
    for (int first = 0;
        first < 20_000;
        first += first + length == 12_000 ? length + 1000 : length) {
      float[][] block = new float[CHANNELS.size()][length];
      for (int channel = 0; channel < block.length; channel++) {
        for (int i = 0; i < length; i++) {
          block[channel][i] = sample(channel, first + i);
        }
      }
      changes.addAll(monitor.push(first, block, 1_000_000 + first * 10_000L));
      monitor = new SignalMonitor(CHANNELS, 100, State.fromBytes(monitor.save().toBytes()));
      changes.addAll(monitor.push(first, block, 0));
    }
    changes.addAll(monitor.finish());
    assertThat(changes)
        .hasSize(6)
        .filteredOn(EpisodeChange::closed)
        .extracting(EpisodeChange::span)
        .containsExactly(
            new EpisodeSpan("electrode-flat", 20, 60, 21_000_000, Double.NaN, List.of("Cz"), null),
            new EpisodeSpan(
                "electrode-noisy", 80, 120, 81_000_000, Double.NaN, List.of("Pz"), null),
            new EpisodeSpan("signal-lost", 120, 130, 121_000_000, Double.NaN, List.of(), null));
  }
}
