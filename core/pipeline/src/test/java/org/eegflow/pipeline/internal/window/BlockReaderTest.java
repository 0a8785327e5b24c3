package org.eegflow.pipeline.internal.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.eegflow.methods.Settings;
import org.eegflow.methods.State;
import org.eegflow.recordings.Channel;
import org.eegflow.recordings.DatasetEntry;
import org.eegflow.recordings.ReadOptions;
import org.eegflow.recordings.internal.edf.EdfWriter;
import org.eegflow.testing.internal.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlockReaderTest {
  @TempDir Path folder;

  private static List<Window> cut(WindowStage stage, BlockReader reader) {
    try (reader) {
      return Stages.cut(
          stage.open(reader.source(), null),
          Stream.generate(reader::next).takeWhile(Objects::nonNull).toArray(Block[]::new));
    }
  }

  private static WindowStage define(DatasetEntry entry, String cut) {
    return WindowStage.load(
        WindowStage.define(Settings.parse(WindowStage.SETTINGS, Stages.settings(cut)), entry));
  }

  @Test
  void eegmatHasNineteenEegChannelsAndEndsInAFlatWindow() {
    DatasetEntry entry = DatasetEntry.of(TestData.data("eegmat/Subject00_2.edf"));
    WindowStage stage = define(entry, "sliding length=2s step=0.2s");
    assertThat(stage.shape().channels()).hasSize(19).contains("Fp1", "T3");
    List<Window> windows = cut(stage, BlockReader.open(entry, List.of(stage)));
    assertThat(windows).hasSize(301);
    assertThat(windows.get(300).info().problem()).isEqualTo("flat");
    assertThat(windows.subList(0, 290)).allMatch(window -> window.info().problem() == null);
  }

  @Test
  void timesCountFromTheFileThroughCroppingAndGaps() {
    Path file = folder.resolve("gap.edf");
    try (EdfWriter writer =
        EdfWriter.create(
            file,
            List.of(
                new EdfWriter.Signal("A", "uV", -32768, 32767),
                new EdfWriter.Signal("B", "uV", -1, 1)),
            100)) {
      writer.write(Stages.ramp(0, 300).samples());
      writer.skipTo(10);
      writer.write(Stages.ramp(1000, 1400).samples());
    }
    DatasetEntry entry =
        new DatasetEntry("gap", file, null, "x", 0.5, 12.5, null, ReadOptions.NONE);
    WindowStage stage = define(entry, "sliding length=1s");
    List<Window> windows = cut(stage, BlockReader.open(entry, 0.13));
    assertThat(windows)
        .extracting(window -> window.info().start())
        .containsExactly(0.5, 1.5, 10.0, 11.0);
    assertThat(windows)
        .extracting(window -> window.samples()[0][0])
        .containsExactly(50f, 150f, 1000f, 1100f);
  }

  @Test
  void channelsAtOtherRatesAreBroughtToTheCommonOne() {
    CommonRate common =
        new CommonRate(
            List.of(new Channel("slow", "uV", 25, 100), new Channel("C3", "uV", 100, 400)), 100);
    common.push(new float[][] {Stages.ramp(0, 100).samples()[0], Stages.ramp(0, 400).samples()[0]});
    common.flush();
    float[][] samples = common.take(common.available());
    assertThat(samples[1]).hasSize(400);
    assertThat(samples[0][202]).isCloseTo(50.5f, within(0.01f));
  }

  private Path ramps(String name, String... labels) {
    Path file = folder.resolve(name);
    try (EdfWriter writer =
        EdfWriter.create(
            file,
            Stream.of(labels)
                .map(label -> new EdfWriter.Signal(label, "uV", -32768, 32767))
                .toList(),
            100)) {
      float[][] samples = new float[labels.length][100];
      Arrays.setAll(
          samples, channel -> Stages.ramp(1000 * channel, 1000 * channel + 100).samples()[0]);
      writer.write(samples);
    }
    return file;
  }

  @Test
  void channelsThatShareALabelKeepTheirPlaces() {
    DatasetEntry entry = DatasetEntry.of(ramps("same.edf", "EEG", "EEG-Cz", "EEG", "EEG"));
    State settings =
        WindowStage.define(
                Settings.parse(WindowStage.SETTINGS, Stages.settings("sliding length=1s")), entry)
            .state("settings");
    WindowStage last =
        WindowStage.load(
            State.builder()
                .put("settings", settings)
                .putTexts("channels", List.of("EEG#3"))
                .put("rate", 100.0)
                .build());

    assertThat(define(entry, "sliding length=1s").shape().channels())
        .containsExactly("EEG#1", "Cz", "EEG#2", "EEG#3");
    assertThat(cut(last, BlockReader.open(entry, List.of(last))).get(0).samples()[0][0])
        .isEqualTo(3000);
  }

  @Test
  void aSidecarsTypesSayWhatIsEeg() throws IOException {
    Files.writeString(
        folder.resolve("sub-1_channels.tsv"),
        "name\ttype\nEEG001\tEEG\nEEG002\tVEOG\nEXG1\tEEG\nECG\tEEG\n");
    DatasetEntry entry = DatasetEntry.of(ramps("sub-1_eeg.edf", "EEG001", "EEG002", "EXG1", "ECG"));

    assertThat(define(entry, "sliding length=1s").shape().channels())
        .containsExactly("EEG001", "EXG1");
  }
}
