package org.eegflow.pipeline.internal.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.eegflow.methods.Settings;
import org.eegflow.methods.internal.channels.ChannelNames;
import org.eegflow.pipeline.internal.Runs;
import org.eegflow.pipeline.internal.Simulation;
import org.eegflow.pipeline.internal.model.Model;
import org.eegflow.pipeline.internal.predict.Predictor;
import org.eegflow.recordings.DatasetEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChannelSubstitutesTest {
  private static final String KEYS =
      "channels: [C3, O1], aliases: {c3: EEG1, Cz: [Vertex]}, fallbacks: {C3: [C4, Cz], O1: [C4]}";

  @TempDir Path folder;

  private static String pipeline(String keys) {
    return Simulation.POWER.replace("{cut:", "{" + keys + ", cut:") + "  lda: {type: lda}\n";
  }

  private record Match(int[] indexes, List<String> warnings) {}

  private static Match match(String keys, String... available) {
    Settings settings =
        Simulation.pipeline(pipeline(keys))
            .classifiers()
            .get(0)
            .candidates()
            .get(0)
            .features()
            .windows()
            .settings();
    ChannelSubstitutes.Match found =
        new ChannelSubstitutes(settings, List.of("C3", "O1")).match(List.of(available));
    return new Match(ChannelNames.match(found.names(), List.of(available)), found.warnings());
  }

  @Test
  void theChannelItselfGoesFirstThenAnAliasWithoutAWarning() {
    assertThat(match(KEYS, "C4", "EEG1", "C3-A2", "O1").indexes()).containsExactly(2, 3);
    Match aliased = match(KEYS, "C4", "eeg1", "O1");
    assertThat(aliased.indexes()).containsExactly(1, 2);
    assertThat(aliased.warnings()).isEmpty();
  }

  @Test
  void fallbacksAreTriedInOrderAndReported() {
    assertThat(match(KEYS, "CZ-A1", "C4-A1", "O1").warnings())
        .containsExactly("channel C3 is missing; its fallback C4-A1 is read instead");
    assertThat(match(KEYS, "O1", "Vertex").indexes()).containsExactly(1, 0);
  }

  @Test
  void noChannelIsReadTwiceAndTheErrorNamesWhatWasTried() {
    assertThatThrownBy(() -> match(KEYS, "C4", "Pz"))
        .hasMessage("channel O1 (or C4) is missing; the recording has C4, Pz");
  }

  @Test
  void mistakesInTheSettingsAreNamed() {
    assertThatThrownBy(() -> match("fallbacks: {F3: [F4]}", "C3", "O1"))
        .hasMessageContaining("'fallbacks' names F3");
    assertThatThrownBy(() -> match("fallbacks: [F3, F4]", "C3", "O1"))
        .hasMessageContaining("'fallbacks' must be {text: [text");
  }

  @Test
  void aModelReadsItsFallbackAndWarnsOfEachRecording() {
    List<DatasetEntry> data = new Simulation(folder, 5).subjects(1, 4).entries();
    Model model = Runs.train(pipeline("channels: [Cz], fallbacks: {Cz: [Fz, C4]}"), data);
    assertThat(Runs.lines(model, data))
        .isEqualTo(Runs.lines(Runs.train(pipeline("channels: [C4]"), data), data));

    Predictor predictor = new Predictor(model);
    Runs.Listener listener = new Runs.Listener();
    predictor.predict(predictor.check(data), listener, rows -> {});
    assertThat(listener.warnings)
        .contains(
            "r0.csv: channel Cz is missing; its fallback C4 is read instead",
            "r1.csv: channel Cz is missing; its fallback C4 is read instead");
  }
}
